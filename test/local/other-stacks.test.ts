import { AuthorizationType, Code, FunctionRuntime } from 'aws-cdk-lib/aws-appsync';
import { UserPool } from 'aws-cdk-lib/aws-cognito';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import { startCatalog, useCatalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';
import { spawnServer } from '../support/server-process.js';
import { notesAssembly } from './notes-stack.js';

let assembly: string;
beforeAll(() => void (assembly = notesAssembly()));

it('serve --assembly runs a stack with only an API key and unit resolvers', async () => {
  const { outputs } = await spawnServer(['--port', '0', '--data', scratchFolder(), '--assembly', assembly]).ready();
  const body = JSON.stringify({ query: 'mutation { add(id: "1", text: "hello") { shout likes } }' });
  const response = await fetch(outputs.GraphqlUrl, { method: 'POST', headers: { 'x-api-key': outputs.ApiKey! }, body });
  expect(await response.json()).toEqual({ data: { add: { shout: 'HELLO', likes: 0 } } });
});

describe('as on AWS', () => {
  const notes = useCatalog('each', () => ({ assembly }));
  const send = (query: string, variables = {}) => notes.send(query, variables, notes.callers.apiKey);
  const add = (id: string, selection = 'id', more = '') =>
    send(`mutation { add(id: "${id}", text: "note ${id}" ${more}) { ${selection} } }`);
  const run = (request: object) =>
    send('query ($request: AWSJSON!) { run(request: $request) }', { request: JSON.stringify(request) });
  const put = (attributeValues: object) => ({ operation: 'PutItem', key: { id: { S: '1' } }, attributeValues });

  it('a failed condition is a success if the item is as wanted, and error data is cut to the selection', async () => {
    await add('1');
    expect((await add('1')).data).toEqual({ add: { id: '1' } });
    expect((await add('1', 'id', 'topic: "other"')).errors).toEqual([
      expect.objectContaining({ errorType: 'DynamoDB:ConditionalCheckFailedException', data: { id: 'shown' } }),
    ]);
    expect(await send('mutation { remove(id: "none") { id } }')).toEqual({ status: 200, data: { remove: null } });
  });

  it('the DynamoDB helpers update and filter', async () => {
    for (const id of '123') await add(id, 'id', 'topic: "t"');
    expect((await send('mutation { like(id: "2") { likes topic } }')).data).toEqual({
      like: { likes: 2, topic: null },
    });
    const filter = JSON.stringify({
      or: [{ likes: { between: [1, 5] } }, { text: { contains: '3' }, not: { id: { in: ['1', '2'] } } }],
    });
    const { data } = await send('query ($filter: AWSJSON) { notes(filter: $filter) { items { id } } }', { filter });
    expect(data.notes.items.map(({ id }: any) => id).sort()).toEqual(['2', '3']);
  });

  it('a default value does not reach the resolver, and a token serves only its own resolver', async () => {
    for (const id of '12') await add(id);
    const { all, first } = (await send('{ all: notes { items { id } } first: notes(limit: 1) { nextToken } }')).data;
    expect(all.items).toHaveLength(2);
    const { data, errors } = await send(
      'query ($nextToken: String) { notes(nextToken: $nextToken) { items { id } } others(nextToken: $nextToken) { nextToken } }',
      first,
    );
    expect(data.notes.items).toHaveLength(1);
    expect(errors).toMatchObject([
      { path: ['others'], message: expect.stringContaining('Invalid pagination token given.') },
    ]);
  });

  it('an event holds only what the mutation selected, and a null argument matches only an unset field', async () => {
    const listen = (field: string) => notes.subscribe(`subscription { event: ${field} }`);
    const streams = [
      await listen('added { id likes shout }'),
      await listen('added { text }'),
      await listen('added(topic: "t") { id }'),
      await listen('added(topic: null) { id }'),
    ];
    await add('1', 'id topic count: likes', 'topic: "t"');
    await add('2', 'id text', 'topic: "t"');
    await notes.eventsDelivered();
    const events = (...values: unknown[]) => values.map((event) => ({ data: { event } }));
    expect(streams).toEqual([
      events({ id: '1', likes: null, shout: null }, { id: '2', likes: null, shout: null }),
      [
        {
          data: { event: null },
          errors: [
            {
              message: "Cannot return null for non-nullable type: 'String' within parent 'Note' (/event/text)",
              path: ['event', 'text'],
            },
          ],
        },
        ...events({ text: 'note 2' }),
      ],
      events({ id: '1' }),
      events({ id: '2' }),
    ]);
  });

  it('an event over 240 KB is dropped, and its mutation succeeds', async () => {
    const events = await notes.subscribe('subscription { added { id } }');
    const { errors } = await send('mutation ($text: String!) { add(id: "1", text: $text) { id text } }', {
      text: 'x'.repeat(250_000),
    });
    await notes.eventsDelivered();
    expect([errors, events]).toEqual([undefined, []]);
  });

  it.each([
    ['an empty index key', put({ shelf: { S: '' } }), 'cannot contain an empty string'],
    ['a null index key', put({ shelf: { NULL: null } }), 'Type mismatch for Index Key'],
    ['a sort key over 1,024 bytes', put({ rank: { S: '€'.repeat(342) } }), 'limit of 1024 bytes'],
    ['an item over 400 KB', put({ text: { S: '€'.repeat(140_000) } }), 'Item size has exceeded'],
    [
      'an update to an empty index key',
      {
        operation: 'UpdateItem',
        key: { id: { S: '1' } },
        update: { expression: 'SET #r = :r', expressionNames: { '#r': 'rank' }, expressionValues: { ':r': { S: '' } } },
      },
      'cannot contain an empty string',
    ],
    [
      'an empty begins_with',
      {
        operation: 'Query',
        index: 'byRank',
        query: {
          expression: 'shelf = :s AND begins_with(#r, :r)',
          expressionNames: { '#r': 'rank' },
          expressionValues: { ':s': { S: 's' }, ':r': { S: '' } },
        },
      },
      'cannot contain an empty string',
    ],
    [
      'a repeated key',
      { operation: 'BatchGetItem', tables: { Notes: { keys: Array(2).fill({ id: { S: '1' } }) } } },
      'contains duplicates',
    ],
    [
      "another table than the role's",
      { operation: 'BatchGetItem', tables: { Other: { keys: [{ id: { S: '1' } }] } } },
      'is not authorized to perform: dynamodb:BatchGetItem',
    ],
    ['a request without an operation', {}, "Value for field '$[operation]' not found."],
    ['a misspelt member', { ...put({}), conditon: {} }, "Unsupported element '$[conditon]'."],
    ['an untyped value', put({ text: 'plain' }), 'Expected a typed value'],
    [
      'a transaction, by name',
      { operation: 'TransactWriteItems' },
      'does not support the DynamoDB operation TransactWriteItems',
    ],
  ])('%s is refused', async (_, request, message) => {
    expect((await run(request)).errors?.[0].message).toContain(message);
  });

  it('an output that cannot be had here is named and left out', () => {
    expect(notes.logs).toEqual([expect.stringContaining('The output EndpointArn is left out')]);
  });

  it('a mode that the API lacks is refused', async () => {
    for (const caller of [notes.callers.iam, withHeaders({ authorization: 'token' })])
      expect((await notes.send('{ __typename }', {}, caller)).status).toBe(401);
  });
});

describe('a stack with one other mode', () => {
  async function start(defaultMode: Parameters<typeof notesAssembly>[1]) {
    const notes = await startCatalog({ assembly: notesAssembly(undefined, defaultMode) });
    onTestFinished(() => notes.stop());
    return notes;
  }

  it('enforces @aws_auth for a user pool', async () => {
    const notes = await start((stack) => ({
      authorizationType: AuthorizationType.USER_POOL,
      userPoolConfig: { userPool: new UserPool(stack, 'Pool') },
    }));
    const admin = withHeaders({
      authorization: await notes.runtime.api.authenticator.userPools!.issue('admin', ['admins']),
    });
    await notes.data('mutation { add(id: "1", text: "t") { id } }');
    await expect(notes.data('mutation { remove(id: "1") { id } }')).rejects.toThrow(
      'Not Authorized to access remove on type Mutation',
    );
    expect(await notes.data('mutation { remove(id: "1") { id } }', {}, admin)).toEqual({ remove: { id: '1' } });
  });

  it("hides an authorizer's denied fields, fails when it throws or hangs, and refuses when it nests its context", async () => {
    const code = lambda.Code.fromInline(`exports.handler = async ({ authorizationToken: token }) => {
      if (token === 'throws') throw new Error('Broken');
      while (token === 'hangs');
      return { isAuthorized: true, deniedFields: ['Note.likes'], resolverContext: token === 'nests' ? { a: {} } : {} };
    };`);
    const notes = await start((stack) => ({
      authorizationType: AuthorizationType.LAMBDA,
      lambdaAuthorizerConfig: {
        handler: new lambda.Function(stack, 'Authorizer', {
          code,
          handler: 'index.handler',
          runtime: lambda.Runtime.NODEJS_22_X,
        }),
      },
    }));
    const add = (authorization: string) =>
      notes.send('mutation { add(id: "1", text: "t") { id likes } }', {}, withHeaders({ authorization }));
    const failure = (message: unknown) => ({
      status: 500,
      errors: [{ errorType: 'AuthorizerFailureException', message }],
    });
    expect(await add('throws')).toEqual(failure('Broken'));
    expect(await add('hangs')).toEqual(failure(expect.stringContaining('timed out')));
    expect((await add('nests')).status).toBe(401);
    expect(notes.logs.join()).toMatch(/Broken[^]*timed out[^]*not flat/);
    expect(await add('fine')).toMatchObject({
      data: { add: { id: '1', likes: null } },
      errors: [{ errorType: 'Unauthorized' }],
    });
  });
});

describe('a stack is refused by name for', () => {
  const field = { typeName: 'Note', fieldName: 'topic' };
  const js = (request: string) => ({
    runtime: FunctionRuntime.JS_1_0_0,
    code: Code.fromInline(`export const request = () => ${request}, response = () => 1;`),
  });

  it.each<[string, (api: any) => unknown, string]>([
    [
      'code that AppSync would refuse',
      (api) => api.addNoneDataSource('None').createResolver('R', { ...field, ...js('new Date()') }),
      'Note.topic:1: APPSYNC_JS has no new expression',
    ],
    [
      'a resolver on an unknown field',
      (api) => api.addNoneDataSource('None').createResolver('R', { ...field, fieldName: 'mood', ...js('({})') }),
      'No field named mood found on type Note',
    ],
  ])('%s', async (_, extend, message) => {
    await expect(startCatalog({ assembly: notesAssembly(extend) })).rejects.toThrow(message);
  });

  it('an intrinsic function that it does not know', async () => {
    const altered = alteredAssembly(
      (template) => (propertiesOf(template, 'AWS::AppSync::GraphQLApi')[0].Name = { 'Fn::ImportValue': 'Name' }),
    );
    await expect(startCatalog({ assembly: altered })).rejects.toThrow('does not support Fn::ImportValue');
  });
});
