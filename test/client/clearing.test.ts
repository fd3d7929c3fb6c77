import { expect, it, vi } from 'vitest';
import { OfflineCatalog } from '../../lib/client/index.js';
import { apiWith, artist, MemoryStore, noNetwork, settled, storeWith } from './support.js';

const open = (store: MemoryStore, send = noNetwork, name?: string) => OfflineCatalog.open({ send, store, name });

const LISTINGS: Record<string, (store: MemoryStore) => object> = {
  'cannot list its keys': () => ({}),
  'lists them as AsyncStorage does': ({ values }) => ({ getAllKeys: async () => [...values.keys()] }),
  'lists them as localStorage does': ({ values }) => ({
    key: (position: number) => [...values.keys()][position],
    get length() {
      return values.size;
    },
  }),
};

it.each(Object.keys(LISTINGS))(
  'leaves no record behind once the root is removed from a store that %s',
  async (kind) => {
    const store = await storeWith(120);
    Object.defineProperties(store, Object.getOwnPropertyDescriptors(LISTINGS[kind](store)));
    const client = await open(store);
    // The live records end up far apart.
    for (let version = 2; version < 1500; version++) await client.receive({ onArtistUpdated: artist(0, { version }) });
    await client.close();
    const others = { 'music-catalog-2/0': 'kept', 'music-catalog/notes': 'kept' };
    for (const [key, value] of Object.entries(others)) store.values.set(key, value);

    store.values.set('music-catalog', 'damaged');
    await expect(open(store)).rejects.toThrow('Remove that key');
    store.values.delete('music-catalog');
    await open(store);
    expect(Object.fromEntries(store.values)).toEqual(others);
  },
);

it('clears a full store of the copy, the queue and the refusals, and of nothing under another name', async () => {
  const store = await storeWith(120);
  const before = new Set(store.values.keys());
  await (await open(store, noNetwork, 'other')).createArtist({ name: 'Queen' });
  await settled();
  const others = [...store.values.keys()].filter((key) => !before.has(key));
  const client = await open(store, apiWith(120));
  await client.updateArtist('a1', { bio: 'Refused' });
  await client.sync();
  const listener = vi.fn();
  client.onChange(listener);

  store.capacity = 0;
  await client.clear();
  expect([...store.values.keys()]).toEqual(others);
  expect([client.artists(), client.refused(), client.status().syncedAt]).toEqual([[], [], null]);
  expect(listener).toHaveBeenCalled();

  store.capacity = Infinity;
  await client.sync();
  expect(client.artists()).toHaveLength(120);
});

it('stays empty when it is cleared in the middle of a sync', async () => {
  const store = await storeWith(1);
  const client = await open(store, async (...request) => {
    await client.clear();
    return apiWith(120)(...request);
  });
  await client.sync();
  expect([store.values.size, client.artists()]).toEqual([0, []]);
});

it('stores the edit under way when it is closed, takes no more, and can still be cleared', async () => {
  const store = await storeWith(1);
  const send = vi.fn(noNetwork);
  const client = await open(store, send);
  await Promise.all([client.updateArtist('a0', { bio: 'Kept' }), client.close()]);
  await expect(client.updateArtist('a0', { bio: 'Too late' })).rejects.toThrow('closed');
  await expect(client.sync()).rejects.toThrow('closed');
  expect([(await open(store)).artist('a0')?.bio, send.mock.calls]).toEqual(['Kept', []]);
  await client.clear();
  expect(store.values.size).toBe(0);
});
