import { DeleteItemCommand, DynamoDBClient, PutItemCommand, ScanCommand } from '@aws-sdk/client-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { CACHE_SECONDS, hashOf, TOKEN_PATTERN } from '../../lib/lambda/authorizer/token.js';
import { withHeaders } from '../../lib/cli/api-client.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

describe('token, against a mocked DynamoDB', () => {
  let dynamoDb: any;
  const token = (...args: string[]) => {
    const file = join(scratchFolder(), 'outputs.json');
    const outputs = {
      GraphqlUrl: 'http://127.0.0.1:9',
      DynamoDbUrl: 'http://127.0.0.1:9',
      Region: 'eu-west-1',
      PartnerTokensTable: 'Tokens',
    };
    writeFileSync(file, JSON.stringify({ MusicCatalog: outputs }));
    return command('token', ...args, '--outputs', file);
  };
  beforeEach(() => void (dynamoDb = mockClient(DynamoDBClient)));
  afterEach(() => dynamoDb.restore());

  it('create prints only the token, and stores only its hash', async () => {
    dynamoDb.on(PutItemCommand).resolves({});
    const { code, stdout } = await token('create', 'radio', '--write');
    expect([code, stdout]).toEqual([0, expect.stringMatching(TOKEN_PATTERN)]);
    const { input } = dynamoDb.call(0).args[0];
    expect(input).toMatchObject({
      TableName: 'Tokens',
      Item: { name: { S: 'radio' }, access: { S: 'write' }, hash: { S: hashOf(stdout) } },
    });
    expect(JSON.stringify(input)).not.toContain(stdout.slice(-64));
    expect((await token('create', 'radio')).stdout).not.toBe(stdout);
  });

  it('list follows every page, and shows no hash', async () => {
    const item = (name: string) => ({
      name: { S: name },
      access: { S: 'read' },
      createdAt: { S: '2027' },
      hash: { S: 'secret' },
    });
    dynamoDb
      .on(ScanCommand)
      .resolvesOnce({ Items: [item('b')], LastEvaluatedKey: { name: { S: 'b' } } })
      .resolvesOnce({ Items: [item('a')] });
    expect((await token('list')).stdout).toBe('a\tread\t2027\nb\tread\t2027');
  });

  it.each([
    ['create', PutItemCommand, 'A token named "radio" exists'],
    ['revoke', DeleteItemCommand, 'There is no token named "radio"'],
  ])('%s explains a failed condition', async (action, kind, message) => {
    dynamoDb
      .on(kind)
      .rejects(Object.assign(new Error('The conditional request failed'), { name: 'ConditionalCheckFailedException' }));
    expect(await token(action, 'radio')).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
  });

  it.each([[[]], [['create']], [['create', ' x']], [['create', 'a', 'b']], [['list', 'x']], [['renew', 'x']]])(
    'refuses the arguments %j',
    async (args) => {
      expect((await token(...args)).code).toBe(1);
      expect(dynamoDb.calls()).toEqual([]);
    },
  );
});

describe('token, against the local runtime and the real authorizer', () => {
  const catalog = useCatalog();
  const token = (...args: string[]) => command('token', ...args, '--outputs', catalog.outputsFile);

  it('works until it is revoked and the cache time has passed', async () => {
    const partner = withHeaders({ authorization: (await token('create', 'Radio Süd')).stdout });
    const status = async () => (await catalog.send('{ listArtists { nextToken } }', {}, partner)).status;
    expect(await status()).toBe(200);
    expect((await token('create', 'Radio Süd')).code).toBe(1);
    expect((await token('list')).stdout).toMatch(/^Radio Süd\tread\t\d{4}/);

    await token('revoke', 'Radio Süd');
    expect(await status()).toBe(200);
    catalog.clockOffsetMs = CACHE_SECONDS * 1000;
    expect(await status()).toBe(401);
  });
});
