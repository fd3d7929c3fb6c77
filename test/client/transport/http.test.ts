import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { HttpClient } from '../../../lib/client/transport/http.js';
import { Unreachable, withHeaders } from '../../../lib/client/transport/protocol.js';
import { createTransport } from '../../../lib/client/transport/transport.js';
import { realtimeUrlOf } from '../../../lib/client/transport/urls.js';

const url = 'http://127.0.0.1/graphql';
const never = () => new Promise<never>(() => {});
const answering = (text: string, status = 200) =>
  vi.fn<(url: string, init: any) => Promise<Response>>(async () => new Response(text, { status }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it.each([
  [
    'https://a1.appsync-api.eu-west-1.amazonaws.com/graphql',
    'wss://a1.appsync-realtime-api.eu-west-1.amazonaws.com/graphql',
  ],
  ['https://api.example.com/graphql', 'wss://api.example.com/graphql/realtime'],
  ['https://my.appsync-api.example.com/graphql', 'wss://my.appsync-api.example.com/graphql/realtime'],
  ['http://127.0.0.1:4000/graphql', 'ws://127.0.0.1:4000/graphql/realtime'],
])('%s has its WebSocket at %s', (graphqlUrl, realtimeUrl) => {
  expect(realtimeUrlOf(graphqlUrl)).toBe(realtimeUrl);
});

it.each([
  ['the server', withHeaders({}), never],
  ['the body', withHeaders({}), async () => ({ status: 200, text: never })],
  ['the token', never, answering('{}')],
])('gives up when %s hangs', async (_, authorize, fetch) => {
  const failure = new HttpClient(url, authorize, { fetch }).send('{ a }').catch((error) => error);
  await vi.advanceTimersByTimeAsync(35_000);
  expect(await failure).toBeInstanceOf(Unreachable);
  expect((await failure).message).toContain('no answer in 35 seconds');
});

it('leaves no timer behind after an answer or a cancellation', async () => {
  await new HttpClient(url, withHeaders({}), { fetch: answering('{"data":{}}') }).send('{ a }');
  const stop = new AbortController();
  const sent = new HttpClient(url, withHeaders({}), { fetch: never, signal: stop.signal }).send('{ a }');
  stop.abort();
  await expect(sent).rejects.toThrow('cancelled');
  expect(vi.getTimerCount()).toBe(0);
});

it("words a firewall's page as an error", async () => {
  const client = new HttpClient(url, withHeaders({}), { fetch: answering('<h1>Blocked</h1>', 403) });
  expect(await client.send('{ a }')).toEqual({ status: 403, errors: [{ message: 'HTTP 403: <h1>Blocked</h1>' }] });
});

it('asks for the token before each request, and uses the API key while there is none', async () => {
  const fetch = answering('{"data":{}}');
  const tokens = ['first', undefined, 'second'];
  const { http } = createTransport({ data: { url, api_key: 'key' } }, { fetch, token: async () => tokens.shift() });
  while (tokens.length > 0) await http.send('{ a }');
  const sent = fetch.mock.calls.map(([, { headers }]) => [headers.Authorization, headers['x-api-key']]);
  expect(sent).toEqual([
    ['first', undefined],
    [undefined, 'key'],
    ['second', undefined],
  ]);
});

it.each([
  [{ MusicCatalog: { GraphqlUrl: url } }, 'music-catalog config'],
  [{ data: { url: 'localhost:4000', api_key: 'key' } }, 'is not an http:// or https:// URL'],
  [{ data: { url } }, 'give a token'],
])('refuses the config %j', (config: any, message) => {
  expect(() => createTransport(config)).toThrow(message);
});
