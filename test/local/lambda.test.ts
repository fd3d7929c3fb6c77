import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { lambdaAssembly } from './lambda-stack.js';

const server = useCatalog('all', () => ({ assembly: lambdaAssembly() }));
const send = (query: string, variables = {}) => server.send(query, variables, server.callers.apiKey);

/** The field's value, or its error's type and message. */
async function ask(field: string, request: object) {
  const query = `query ($request: AWSJSON) { value: ${field}(request: $request) }`;
  const { data, errors } = await send(query, { request: JSON.stringify(request) });
  return errors ? `${errors[0].errorType}: ${errors[0].message}` : JSON.parse(data.value);
}
const invoke = (payload: object, field = 'run') => ask(field, { operation: 'Invoke', payload });

async function callsOf(action: () => Promise<unknown>) {
  server.calls = [];
  await action();
  return server.calls;
}

describe('Invoke', () => {
  it('hands over the payload, through an alias too, and keeps the function warm', async () => {
    for (const field of ['run', 'alias']) expect(await invoke({ does: 'echo' }, field)).toEqual({ does: 'echo' });
    expect([await invoke({ does: 'count' }), await invoke({ does: 'count' })]).toEqual([1, 2]);
  });

  it("gives the function its own environment and none of the server's", async () => {
    const { env, name, left } = await invoke({ does: 'describe' });
    expect(env).toMatchObject({
      TABLE: expect.stringContaining('Lambdas-Table'),
      AWS_LAMBDA_FUNCTION_NAME: name,
      AWS_ENDPOINT_URL: server.outputs.DynamoDbUrl,
      AWS_EC2_METADATA_DISABLED: 'true',
    });
    expect([env.HOME, env.PATH]).toEqual([undefined, undefined]);
    expect(left).toBeLessThanOrEqual(30_000);
  });

  it('answers an Event with null, and runs the function afterwards', async () => {
    const payload = { does: 'print', text: 'Heard' };
    expect(await ask('run', { operation: 'Invoke', invocationType: 'Event', payload })).toBeNull();
    await vi.waitFor(() => expect(server.logs).toContainEqual(expect.stringMatching(/^Versatile\w+: Heard$/)), 10_000);
  });

  it.each([
    ['callback', 'answer', 'called back'],
    ['callback', 'fail', 'Lambda:Handled: Refused'],
    ['callback', 'nothing', null],
    ['callback', 'answer', 'called back'],
    ['callback24', 'answer', expect.stringContaining('no handler with a callback')],
    ['module', 'anything', ['module', 'function']],
    ['typed', 'anything', 'typed'],
    ['missing', 'anything', 'Lambda:Unhandled: index.other is undefined or not exported'],
    ['forbidden', 'anything', expect.stringMatching(/^Lambda:IllegalArgument: .* lambda:InvokeFunction/)],
  ])('the function behind %s, asked to do %s', async (field, does, answer) => {
    expect(await invoke({ does }, field)).toEqual(answer);
  });

  it.each([
    ['throw', 'Broken'],
    ['circle', 'Converting circular structure'],
    ['huge', 'Response payload size exceeded'],
    ['exit', 'Runtime exited with error: exit status 3'],
    ['kill', 'Runtime exited with error: signal: SIGKILL'],
    ['stray', 'Stray'],
    ['spin', 'Task timed out after 1.00 seconds'],
  ])('a function that does %s fails that invocation alone', async (does, message) => {
    const field = does === 'spin' ? 'hasty' : 'run';
    expect(await invoke({ does }, field)).toContain(`Lambda:Unhandled: ${message}`);
    expect(await invoke({ does: 'echo' }, field)).toEqual({ does: 'echo' });
  });

  it('serves an invocation while earlier ones hang', async () => {
    const hanging = { operation: 'Invoke', invocationType: 'Event', payload: { does: 'wait' } };
    server.logs = [];
    await Promise.all([ask('run', hanging), ask('run', hanging)]);
    expect(await invoke({ does: 'echo' })).toEqual({ does: 'echo' });
    expect(server.logs).toEqual([]);
  });

  it('lacks a package that is not in its bundle', async () => {
    expect(await invoke({ does: 'require', name: 'graphql' })).toContain("Cannot find module 'graphql'");
  });

  it.each([{ operation: 'invoke' }, { operation: 'Invoke', invocationType: 'DryRun' }, { payload: {} }])(
    'refuses the request %j',
    async (request) => expect(await ask('run', request)).toMatch(/^MappingTemplate: /),
  );

  it('can be throttled by a test', async () => {
    server.intercept = () => Promise.reject(new Error('Rate Exceeded.'));
    onTestFinished(() => void (server.intercept = undefined));
    expect(await invoke({ does: 'echo' })).toBe('Lambda:IllegalArgument: Rate Exceeded.');
  });
});

describe("a function's SDK", () => {
  it("reaches the tables under the function's role", async () => {
    const calls = await callsOf(async () => expect(await invoke({ does: 'get' })).toBe('none'));
    expect(calls.map(({ operation }) => operation)).toEqual(['Invoke', 'GetItem']);
    expect(await invoke({ does: 'put' })).toMatch(/VersatileServiceRole.* to perform: dynamodb:PutItem/);
  });

  it('is told by name that another service is missing', async () => {
    expect(await invoke({ does: 'firehose' })).toContain('does not support calls to firehose');
  });

  it('cannot connect to any other server', async () => {
    const onConnection = vi.fn((socket) => socket.destroy());
    const other = createServer(onConnection).listen(0, '127.0.0.1');
    onTestFinished(() => void other.close());
    await once(other, 'listening');
    const address = `127.0.0.1:${(other.address() as AddressInfo).port}`;
    for (const url of [`http://${address}`, `https://${address}`]) {
      const refusal = `does not support connections from a function to ${address}`;
      expect(await invoke({ does: 'get', config: { endpoint: url } })).toContain(refusal);
      expect(await invoke({ does: 'fetch', url })).toContain(refusal);
    }
    expect(onConnection).not.toHaveBeenCalled();
  });
});

describe('a direct resolver', () => {
  it('sends the context', async () => {
    expect(await ask('direct', { does: 'echo' })).toEqual({
      arguments: { request: { does: 'echo' } },
      identity: null,
      source: null,
      prev: null,
      stash: {},
      request: { headers: expect.objectContaining({ 'x-api-key': server.outputs.ApiKey }), domainName: null },
      info: expect.objectContaining({ fieldName: 'direct', parentTypeName: 'Query', selectionSetList: [] }),
    });
  });

  it("reports an error under its name, and hides an UnauthorizedException's message", async () => {
    expect(await ask('direct', { does: 'throw', name: 'Custom' })).toBe('Custom: Broken');
    expect(await ask('direct', { does: 'throw', name: 'UnauthorizedException' })).toBe(
      'UnauthorizedException: You are not authorized to make this call.',
    );
  });
});

describe('BatchInvoke', () => {
  const items = (count: number, field: string) =>
    send(`query ($ids: [Int]) { items(ids: $ids) { ${field} } }`, { ids: [...Array(count).keys()] });
  const sizes = async (action: () => Promise<unknown>) =>
    (await callsOf(action)).map(({ input }) => input.Payload.length);

  it('takes five at a time or maxBatchSize, and never mixes requests', async () => {
    expect(await sizes(() => items(12, 'double'))).toEqual([5, 5, 2]);
    expect(await sizes(() => items(250, 'direct'))).toEqual([100, 100, 50]);
    expect(await sizes(() => Promise.all([items(2, 'double'), items(2, 'double')]))).toEqual([2, 2]);
  });

  it('gives each item its own result or error', async () => {
    expect((await items(7, 'double')).data.items.map(({ double }: any) => double)).toEqual([0, 2, 4, null, 8, 10, 12]);
    expect(await items(5, 'direct')).toMatchObject({
      data: { items: [0, 2, 4, null, 8].map((direct) => ({ direct })) },
      errors: [{ path: ['items', 3, 'direct'], errorType: 'Odd', message: 'No 3' }],
    });
  });

  it('fails every item when the answer has another length', async () => {
    const error = {
      errorType: 'Lambda:IllegalArgument',
      message: expect.stringContaining('size 2 but got a list of size 1'),
    };
    expect((await items(2, 'direct(drop: 1)')).errors).toMatchObject([error, error]);
  });
});
