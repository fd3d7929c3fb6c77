import { DynamoDBClient, GetItemCommand } from '@aws-sdk/client-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, expect, it, vi } from 'vitest';
import { handler } from '../../lib/lambda/authorizer/handler.js';
import { hashOf, newToken } from '../../lib/lambda/authorizer/token.js';

vi.hoisted(() => Object.assign(process.env, { TOKENS_TABLE: 'Tokens', AWS_ENDPOINT_URL: 'http://127.0.0.1:9' }));
const dynamoDb = mockClient(DynamoDBClient);
const token = newToken('Radio Süd_1');

beforeEach(() => void dynamoDb.reset());

it.each(['read', 'write'])('admits a stored token, with its %s access', async (access) => {
  dynamoDb.on(GetItemCommand).resolves({ Item: { hash: { S: hashOf(token) }, access: { S: access } } });
  expect(await handler({ authorizationToken: token })).toEqual({
    isAuthorized: true,
    resolverContext: { partner: 'Radio Süd_1', access },
  });
  expect(dynamoDb.call(0).args[0].input).toEqual({
    TableName: 'Tokens',
    Key: { name: { S: 'Radio Süd_1' } },
    ConsistentRead: true,
  });
});

it.each([
  ['a revoked token', undefined],
  ['an earlier token of the same name', { hash: { S: hashOf(newToken('Radio Süd_1')) } }],
])('refuses %s', async (_, Item) => {
  dynamoDb.on(GetItemCommand).resolves({ Item });
  expect(await handler({ authorizationToken: token })).toEqual({ isAuthorized: false });
});

it.each(['', 'abc', `Bearer ${token}`, `${token}0`, hashOf(token)])(
  'refuses %j without a read',
  async (authorizationToken) => {
    expect(await handler({ authorizationToken })).toEqual({ isAuthorized: false });
    expect(dynamoDb.calls()).toEqual([]);
  },
);

it("fails when DynamoDB does, and keeps DynamoDB's text for the log", async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  dynamoDb.on(GetItemCommand).rejects(new Error('arn:aws:iam::123456789012:role/Secret may not read'));
  const error = await handler({ authorizationToken: token }).catch((thrown) => thrown);
  expect([error.message, error.cause]).toEqual(['The token could not be checked. Try again.', undefined]);
  expect(log.mock.calls).toEqual([[expect.stringContaining('role/Secret may not read')]]);
  log.mockRestore();
});
