import { beforeAll, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { connect, OfflineCatalog, type ConnectOptions } from '../../lib/client/index.js';
import { useCatalog } from '../support/catalog.js';
import { Network } from './network.js';
import { addQueen, MemoryStore, noNetwork, stored, write } from './support.js';

const catalog = useCatalog('all');
let network: Network;
let errors: Error[];

const until = (condition: () => unknown, timeout = 20_000) => vi.waitUntil(condition, { timeout, interval: 10 });

beforeAll(() => addQueen(catalog));
beforeEach(() => void ([network, errors] = [new Network(), []]));

async function start(options: ConnectOptions = {}) {
  const config = { data: { url: catalog.outputs.GraphqlUrl, api_key: catalog.outputs.ApiKey } };
  const { fetch, WebSocket } = network;
  const token = async () => catalog.outputs.EditorToken;
  const client = await connect(config, { token, fetch, WebSocket, onError: (error) => errors.push(error), ...options });
  onTestFinished(() => client.close());
  return client;
}

async function connected(options?: ConnectOptions) {
  const client = await start(options);
  await until(() => client.status().connected && client.status().syncedAt);
  return client;
}

/** Gives the client a window, and returns it. */
function stubWindow() {
  const window = new EventTarget();
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
  vi.stubGlobal('removeEventListener', window.removeEventListener.bind(window));
  onTestFinished(() => void vi.unstubAllGlobals());
  return window;
}

it('syncs, hears and sends by itself over one socket, and says so', async () => {
  const client = await start();
  const statuses = [client.status()];
  client.onChange(() => statuses.push(client.status()));
  await until(() => statuses.at(-1)!.connected && statuses.at(-1)!.syncedAt);
  expect(statuses[0]).toEqual({ connected: false, syncedAt: null });

  await write(catalog, 'createAlbum', { id: 'innuendo', title: 'Innuendo', artistId: 'queen' });
  await until(() => client.album('innuendo'));
  await client.updateTrack('innuendo', { albumId: 'innuendo' });
  await until(() => client.pending().length === 0);
  expect(client.albumTracks('innuendo')).toEqual([await stored(catalog, 'Track', 'innuendo')]);
  expect([network.sockets.length, errors]).toEqual([1, []]);
});

it('rejects a bad value at once, unless told not to', async () => {
  const store = new MemoryStore();
  const client = await connected({ store });
  await expect(client.updateTrack('innuendo', { isrc: 'none' })).rejects.toMatchObject({
    errorType: 'BadRequest',
    errorInfo: { field: 'isrc' },
    message: expect.stringContaining('isrc is not an ISRC'),
  });
  await expect(client.createArtist({ id: 'a b', name: 'A' })).rejects.toMatchObject({ errorInfo: { field: 'id' } });
  await expect(client.createAlbum({} as any)).rejects.toMatchObject({ errorInfo: { field: 'title' } });
  await (await start({ store, validate: false })).updateTrack('innuendo', { isrc: 'none' });
  await until(() => client.refused().length === 1);
});

it('catches an event that was lost just after it subscribed', async () => {
  network.dropsEvents = true;
  const client = await connected();
  await client.sync();
  await write(catalog, 'createArtist', { id: 'unheard', name: 'Unheard' });
  await until(() => client.artist('unheard'));
});

it('sends offline keystrokes as one merged write when the network returns unannounced, and catches up', async () => {
  const client = await connected();
  network.cut();
  await until(() => !client.status().connected);
  for (const genre of ['R', 'Ro', 'Roc', 'Rock']) await client.updateTrack('innuendo', { genre });
  await write(catalog, 'updateTrack', { id: 'innuendo', trackNumber: 1 });
  network.isUp = true;
  await until(() => client.pending().length === 0 && client.status().connected);
  expect(new Set(network.mutations.map(({ variables }) => variables.input.genre))).toEqual(new Set(['Rock']));
  expect(client.track('innuendo')).toMatchObject({ genre: 'Rock', trackNumber: 1 });
});

it('does not wait for a request that hangs when the window says that it is online', async () => {
  const window = stubWindow();
  network.swallows = true;
  network.isUp = false;
  const client = await start({ timeoutMs: 600_000 });
  await client.createArtist({ name: 'Made offline' });
  await until(() => network.requests.length > 0);
  network.isUp = true;
  window.dispatchEvent(new Event('online'));
  await until(() => client.pending().length === 0 && client.status().connected);
});

it.each([
  ['the socket notices', () => network.cut()],
  ['nothing notices', () => (network.isUp = false)],
])('sends its edits soon after a network that swallowed requests returns, when %s', async (_, cut) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const client = await connected({ timeoutMs: 600_000 });
  const earlier = network.requests.length;
  network.swallows = true;
  cut();
  await until(() => network.requests.length > earlier);
  await client.createArtist({ name: 'Made in a tunnel' });
  vi.advanceTimersByTime(8000);
  network.isUp = true;
  await until(() => client.pending().length === 0 && client.status().connected);
});

it.each([
  ['backs off when it has nothing to send', 0, { atLeast: 15, atMost: 45 }],
  ['tries every two seconds while edits wait', 1, { atLeast: 300, atMost: 620 }],
])('%s, and leaves no timer when closed', async (_, edits, { atLeast, atMost }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  network.isUp = false;
  const client = await start();
  if (edits) await client.createArtist({ name: 'Waiting' });
  await vi.advanceTimersByTimeAsync(600_000);
  expect(network.requests.length).toBeGreaterThanOrEqual(atLeast);
  expect(network.requests.length).toBeLessThanOrEqual(atMost);
  await client.close();
  expect(vi.getTimerCount()).toBe(0);
});

it('reports an expired token, keeps the edit, and sends it with the next token', async () => {
  let token = await catalog.runtime.api.authenticator.userPools!.issue('editor', ['editors'], { exp: 1 });
  const client = await start({ token: () => token });
  const id = await client.createArtist({ name: 'Patient' });
  await until(() => errors.some(({ message }) => /expired/i.test(message)));
  token = catalog.outputs.EditorToken!;
  await until(() => client.artist(id)?.version === 1 && client.status().connected);
});

it('goes on reading while the token function gives nothing, and keeps the edits until it gives a token', async () => {
  const user: { token?: string } = {};
  const client = await connected({ token: async () => user.token });
  const id = await client.createArtist({ name: 'Signed out' });
  await expect(client.sync()).rejects.toThrow('Sign in');
  await until(() => errors.length > 0);
  expect([client.pending().length, client.refused(), network.mutations]).toEqual([1, [], []]);
  user.token = catalog.outputs.EditorToken;
  await until(() => client.artist(id)?.version === 1);
});

it.each(['itself', 'another tab'])('fetches the catalog again soon after it is cleared by %s', async (who) => {
  const store = new MemoryStore();
  const client = await connected({ store });
  // Past the sync that follows the subscription.
  await new Promise((resolve) => setTimeout(resolve, 2500));
  const clearing = who === 'itself' ? client : await OfflineCatalog.open({ send: noNetwork, store });
  await clearing.clear();
  expect(store.values.size).toBe(0);
  await until(() => !client.artist('queen'));
  await until(() => client.artist('queen') && client.status().syncedAt);
  await clearing.close();
});

it('sends the edit of a tab that was closed first, and closes its socket', async () => {
  const store = new MemoryStore();
  const staying = await connected({ store });
  const { sockets } = network;
  network = Object.assign(new Network(), { isUp: false });
  const leaving = await start({ store });
  const id = await leaving.createArtist({ name: 'Left behind' });
  await leaving.close();
  await until(() => staying.artist(id)?.version === 1);
  await staying.close();
  await until(() => sockets[0].readyState === sockets[0].CLOSED);
  expect(staying.status().connected).toBe(false);
});
