import { expect, it, vi } from 'vitest';
import { OfflineCatalog } from '../../lib/client/index.js';
import { apiWith, artist, MemoryStore, noNetwork, settled, storeWith } from './support.js';

const open = (store: MemoryStore, send = noNetwork) => OfflineCatalog.open({ send, store });
const contents = (client: OfflineCatalog) => [client.artists(), client.pending(), client.refused()];

it.each([
  ['before', false],
  ['after', true],
])('reopens to a state that it showed, when killed %s any one write', async (_, failsAfterWriting) => {
  const start = await storeWith(2);
  for (const [number, id] of ['a0', 'a1', 'a0', 'a1'].entries()) {
    const offline = await open(start);
    await offline.updateArtist(id, { bio: `${number}` });
    await offline.close();
  }

  const finish = async (store: MemoryStore, shown: unknown[] = []) => {
    const client = await open(store, apiWith(120));
    shown.push(contents(client));
    client.onChange(() => shown.push(contents(client)));
    await client.sync().catch(() => {});
    return contents(client);
  };
  const unharmed = new MemoryStore(new Map(start.values));
  unharmed.writesLeft = 1000;
  const shown: unknown[] = [];
  const expected = await finish(unharmed, shown);
  expect(expected.map((list) => list.length)).toEqual([120, 0, 2]);

  for (let writesLeft = 0; writesLeft < 1000 - unharmed.writesLeft; writesLeft++) {
    const dying = Object.assign(new MemoryStore(new Map(start.values)), { writesLeft, failsAfterWriting });
    await finish(dying);
    const survivor = new MemoryStore(dying.values);
    expect(shown).toContainEqual(contents(await open(survivor)));
    expect(await finish(survivor)).toEqual(expected);
    await (await open(survivor)).updateArtist('a0', { bio: null });
    expect(survivor.values.size).toBe(unharmed.values.size + 1);
  }
});

it.each([0, 1])('takes back an edit when write %i throws, never sends it, and carries on', async (writesLeft) => {
  const store = Object.assign(await storeWith(1), { writesLeft, failsAfterWriting: true });
  const send = vi.fn(noNetwork);
  const client = await open(store, send);
  const edits = [client.updateArtist('a0', { bio: 'Lost' }), client.updateArtist('a0', { name: 'Lost' })];
  for (const result of await Promise.allSettled(edits)) expect(result.status).toBe('rejected');
  await settled();
  expect([client.artist('a0')?.bio, client.pending(), send.mock.calls]).toEqual([null, [], []]);

  store.writesLeft = Infinity;
  await client.updateArtist('a0', { bio: 'Kept' });
  expect((await open(store)).pending()).toMatchObject([{ values: { bio: 'Kept' } }]);
  expect(store.values.size).toBe(3);
});

it('sends an edit only once it is stored', async () => {
  const store = await storeWith(1);
  const send = vi.fn(apiWith(1));
  const client = await open(store, (query, variables) => {
    if (query.startsWith('query')) throw new Error('No pull.');
    return send(query, variables);
  });
  let fail!: () => void;
  const hanging = new Promise<void>((_, reject) => (fail = reject));
  store.setItem = () => hanging;
  void client.updateArtist('a0', { bio: 'Not stored yet' }).catch(() => {});
  void client.sync().catch(() => {});
  await settled();
  expect(send).not.toHaveBeenCalled();
  fail();
  await settled();
  expect(send).not.toHaveBeenCalled();
});

it('writes a small part of a large catalog for an edit and its answer', async () => {
  const store = await storeWith(5000);
  const client = await open(store, apiWith(0));
  store.written = [];
  await client.updateArtist('a0', { bio: 'Edited' });
  await settled();
  expect(client.artist('a0')).toMatchObject({ bio: 'Edited', version: 2 });
  expect(store.written.join('').length).toBeLessThan(store.size / 50);
});

it('gives back the room that a sync took before the store filled up', async () => {
  const store = Object.assign(await storeWith(1), { capacity: 20_000 });
  const client = await open(store, apiWith(5000));
  const { size } = store;
  await expect(client.sync()).rejects.toThrow('The store is full.');
  expect([store.size, client.artists().length]).toEqual([size, 1]);
});

it('syncs from the beginning when a page is lost, or the app has gained a field', async () => {
  const withoutBio = (text: string) => text.replace(/"bio":null,|bio,/g, '');
  const damages = [
    (values: Map<string, string>) => values.delete('music-catalog/0'),
    (values: Map<string, string>) => values.forEach((text, key) => values.set(key, withoutBio(text))),
  ];
  for (const damage of damages) {
    const store = await storeWith(1);
    damage(store.values);
    const send = vi.fn(apiWith(1));
    const client = await open(store, send);
    await client.sync();
    expect(send.mock.calls[0][1].cursor).toBeNull();
    expect(client.artists()).toMatchObject([artist(0)]);
  }
});

it('will not open a store that has lost an edit, or that it cannot read', async () => {
  const store = new MemoryStore();
  await (await open(store)).createArtist({ name: 'ABBA' });
  store.values.delete('music-catalog/0');
  await expect(open(store)).rejects.toThrow('"music-catalog" in the store is damaged');
  store.values.set('music-catalog', '{"format":2}');
  await expect(open(store)).rejects.toThrow('from a newer client');
});

it('keeps catalogs with other names apart in one store', async () => {
  const store = new MemoryStore();
  await (await open(store)).createArtist({ name: 'ABBA' });
  await (await OfflineCatalog.open({ send: noNetwork, store, name: 'other' })).createArtist({ name: 'Queen' });
  expect((await open(store)).artists()).toMatchObject([{ name: 'ABBA' }]);
});
