import 'fake-indexeddb/auto';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { indexedDbStore, OfflineCatalog, type KeyValueStore, type Send } from '../../lib/client/index.js';
import { randomId } from '../../lib/client/store/random-id.js';
import { apiWith, artist, MemoryStore, noNetwork, settled, storeWith } from './support.js';

async function open(store: KeyValueStore, send: Send = noNetwork) {
  const tab = await OfflineCatalog.open({ send, store, onError: () => {} });
  onTestFinished(() => tab.close());
  return tab;
}

/** Each call takes a few turns of the event loop, a different number each time. */
function slowly(store: KeyValueStore): KeyValueStore {
  let calls = 0;
  const delayed = (method: keyof KeyValueStore) => async (key: string, value?: string) => {
    for (let turns = calls++ % 3; turns > 0; turns--) await settled();
    return store[method](key, value!) as any;
  };
  return { getItem: delayed('getItem'), setItem: delayed('setItem'), removeItem: delayed('removeItem') };
}

/** Each makes an empty store, and gives a function that reaches it as one more tab would. */
const STORES: Record<string, () => () => KeyValueStore> = {
  'one object':
    (store = slowly(new MemoryStore())) =>
    () =>
      store,
  'an object each':
    (values = new Map()) =>
    () =>
      slowly(new MemoryStore(values)),
  IndexedDB:
    (database = randomId()) =>
    () =>
      indexedDbStore(database),
};

const names = (tab: OfflineCatalog) => tab.artists().map(({ name }) => name);

describe.each(Object.keys(STORES))('tabs that share a store through %s', (kind) => {
  it('keep every edit while the other stores events and edits', async () => {
    const reach = STORES[kind]();
    const [first, second] = await Promise.all([open(reach()), open(reach())]);
    for (let round = 0; round < 20; round++) {
      await Promise.all([
        first.createArtist({ name: `First ${round}` }),
        second.receive({ onArtistCreated: artist(round) }),
        second.createArtist({ name: `Second ${round}` }),
      ]);
    }
    const third = await open(reach());
    expect([third.pending().length, third.artists().length]).toEqual([40, 60]);
    await vi.waitFor(() => expect([first.artists(), second.artists()]).toEqual([third.artists(), third.artists()]));
  });

  it('go on working after another has opened and synced, and are told of its edits', async () => {
    const reach = STORES[kind]();
    const first = await open(reach());
    const second = await open(reach(), apiWith(1));
    await second.sync();
    await first.receive({ onArtistCreated: artist(1) });
    await first.updateArtist('a1', { name: 'Edited' });

    const shown: string[][] = [];
    first.onChange(() => shown.push(names(first)));
    await second.updateArtist('a0', { bio: 'Sent' });
    await vi.waitUntil(() => first.artist('a0')?.version === 2 && shown.length > 0);
    expect(second.refused()).toMatchObject([{ itemId: 'a1' }]);
  });

  it('send an edit once when both sync', async () => {
    const reach = STORES[kind]();
    let isOnline = true;
    const api = vi.fn(apiWith(1));
    const send: Send = (...request) => (isOnline ? api(...request) : noNetwork(...request));
    const store = reach();
    const [first, second] = [await open(store, send), await open(store, send)];
    await first.sync();
    isOnline = false;
    await first.updateArtist('a0', { bio: 'Once' });
    await first.sync().catch(() => {});
    isOnline = true;
    await Promise.all([first.sync(), second.sync()]);
    expect(api.mock.calls.filter(([query]) => query.startsWith('mutation'))).toHaveLength(1);
  });

  it('are all emptied by one clear, which no reply on its way undoes', async () => {
    const reach = STORES[kind]();
    let answer: (() => void) | undefined;
    const first = await open(reach(), apiWith(3));
    await first.sync();
    const second = await open(reach(), async (...request) => {
      await new Promise<void>((resolve) => (answer = resolve));
      return apiWith(3)(...request);
    });
    await second.updateArtist('a0', { bio: 'Private' });
    await vi.waitUntil(() => answer);
    await first.clear();
    answer!();
    await vi.waitUntil(() => second.artists().length === 0);
    await second.receive(undefined);
    expect([names(second), await reach().getItem('music-catalog')].flat().filter(Boolean)).toEqual([]);
  });
});

it('gets a conflict for an edit that a tab made before it heard of a newer version', async () => {
  vi.stubGlobal('BroadcastChannel', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const values = new Map();
  const first = await open(new MemoryStore(values));
  await first.receive({ onArtistCreated: artist(0) });
  const send = vi.fn(noNetwork);
  const second = await open(new MemoryStore(values), send);
  await first.receive({ onArtistUpdated: artist(0, { version: 2, bio: 'Unseen' }) });
  await second.updateArtist('a0', { bio: 'Mine' });
  await settled();
  expect(send.mock.calls[0][1]).toEqual({ input: { id: 'a0', bio: 'Mine', expectedVersion: 1 } });
});

it('leaves the store to a tab of an upgraded app, which a downgraded app can still open', async () => {
  const store = await storeWith(1);
  const old = await open(store);
  store.values.set('music-catalog', store.values.get('music-catalog')!.replace(',bio,', ',bio,country,'));
  await expect(old.updateArtist('a0', { bio: 'Old' })).rejects.toThrow('newer version of the app');
  await (await open(store)).updateArtist('a0', { bio: 'Downgraded' });
  expect((await open(store)).artist('a0')?.bio).toBe('Downgraded');
});
