import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { appConfig } from '../../../lib/cli/config.js';
import { connect, connectListener } from '../../../lib/client/index.js';
import { createTransport } from '../../../lib/client/transport/transport.js';
import { useCatalog } from '../../support/catalog.js';
import { MemoryStore } from '../support.js';

const catalog = useCatalog('all');
const HOUR = 3_600_000;

afterEach(() => {
  catalog.clockOffsetMs = 0;
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** A stand-in for Cognito hands out the local IAM key, so that the local runtime checks every signature. */
function guest({ ApiKey = undefined as string | undefined } = {}) {
  const { Region, GraphqlUrl, RealtimeUrl, AccessKeyId, SecretAccessKey } = catalog.outputs;
  const cognito = { calls: [] as unknown[], refusal: '', refusalType: 'NotAuthorizedException' };
  const send = async (url: string, init: any) => {
    if (url === GraphqlUrl) return fetch(url, init);
    expect(url).toBe(`https://cognito-identity.${Region}.amazonaws.com/`);
    const action = init.headers['x-amz-target'].replace('AWSCognitoIdentityService.', '');
    cognito.calls.push([action, JSON.parse(init.body)]);
    if (cognito.refusal)
      return Response.json({ __type: cognito.refusalType, message: cognito.refusal }, { status: 400 });
    const now = Date.now() + catalog.clockOffsetMs;
    const Credentials = { AccessKeyId, SecretKey: SecretAccessKey, SessionToken: 's', Expiration: (now + HOUR) / 1000 };
    const headers = { date: new Date(now).toUTCString() };
    return Response.json({ IdentityId: 'guest-1', ...(action !== 'GetId' && { Credentials }) }, { headers });
  };
  const config = appConfig({ Region, GraphqlUrl, RealtimeUrl, ApiKey, IdentityPoolId: `${Region}:pool` });
  const transport = createTransport(config, { fetch: send, WebSocket });
  const read = () => transport.http.request('{ getArtist(id: "none") { id } } # Signed as UTF-8: ♪');
  return { transport, cognito, read, config, send };
}

it('reads and subscribes with one set of credentials, in preference to an API key that has expired', async () => {
  const { transport, cognito, read } = guest({ ApiKey: 'da2-expired' });
  const socket = transport.openSocket(() => {});
  onTestFinished(() => socket.close());
  const events: unknown[] = [];
  const subscribing = socket.subscribe('subscription { onArtistCreated { name } }', {}, (event) => events.push(event));
  expect(await Promise.all([read(), read(), subscribing])).toContainEqual({ getArtist: null });
  await catalog.data('mutation { createArtist(input: { name: "Björk" }) { id } }');
  await expect.poll(() => events).toEqual([{ data: { onArtistCreated: { name: 'Björk' } } }]);
  expect(cognito.calls).toEqual([
    ['GetId', { IdentityPoolId: `${catalog.outputs.Region}:pool` }],
    ['GetCredentialsForIdentity', { IdentityId: 'guest-1' }],
  ]);
});

it('renews its credentials before they expire, under the same identity', async () => {
  const { cognito, read } = guest();
  await read();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + HOUR - 60_000 });
  await read();
  expect(cognito.calls.slice(2)).toEqual([['GetCredentialsForIdentity', { IdentityId: 'guest-1' }]]);
});

it('works on a device whose clock is two hours off', async () => {
  catalog.clockOffsetMs = 2 * HOUR;
  expect(await guest().read()).toEqual({ getArtist: null });
});

it.each([20, -20])('goes on when a clock that was off by %i minutes is put right', async (minutes) => {
  const { read, transport } = guest();
  const setClockWrong = () => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + minutes * 60_000 });
    catalog.clockOffsetMs = -minutes * 60_000;
  };
  setClockWrong();
  await read();
  vi.useRealTimers();
  catalog.clockOffsetMs = 0;
  expect(await read()).toEqual({ getArtist: null });

  setClockWrong();
  await new Promise((onLost) => transport.openSocket(onLost));
  const socket = transport.openSocket(() => {});
  onTestFinished(() => socket.close());
  await socket.ready;
});

it('asks for one identity over the starts of either client, and keeps it when throttled but not when it is deleted', async () => {
  const { cognito, config, send } = guest();
  const options = { fetch: send, WebSocket, store: new MemoryStore(), onError: () => {} };
  const startAndRead = async (open: any = connectListener) => {
    const client = await open(config, options);
    await (client.query?.('{ __typename }') ?? client.sync()).finally(() => client.close());
  };
  const identities = () => cognito.calls.filter(([action]: any) => action === 'GetId').length;
  for (const open of [connect, connect, connectListener]) await startAndRead(open);
  Object.assign(cognito, { refusal: 'Rate exceeded', refusalType: 'TooManyRequestsException' });
  await expect(startAndRead()).rejects.toThrow('Rate exceeded');
  cognito.refusal = '';
  await startAndRead();
  expect(identities()).toBe(1);

  Object.assign(cognito, { refusal: 'Identity not found', refusalType: 'ResourceNotFoundException' });
  await expect(startAndRead()).rejects.toThrow('not found');
  cognito.refusal = '';
  await startAndRead();
  expect(identities()).toBe(2);
});

it("gives Cognito's reason for a refusal, and tries again with the next request", async () => {
  const { cognito, read } = guest();
  cognito.refusal = 'Unauthenticated access is not supported for this identity pool.';
  await expect(read()).rejects.toThrow(cognito.refusal);
  cognito.refusal = '';
  expect(await read()).toEqual({ getArtist: null });
});

it('uses the API key where there is no WebCrypto, and without a key says what is missing', async () => {
  vi.stubGlobal('crypto', undefined);
  const { read, cognito } = guest({ ApiKey: catalog.outputs.ApiKey });
  expect(() => guest()).toThrow('needs crypto.subtle');
  vi.unstubAllGlobals();
  expect([await read(), cognito.calls]).toEqual([{ getArtist: null }, []]);
});
