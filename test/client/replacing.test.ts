import { expect, it } from 'vitest';
import { OfflineCatalog, type Send } from '../../lib/client/index.js';
import { artist, noNetwork, storeWith, type MemoryStore } from './support.js';

/** Other tables, with 100 artists on each of two pages. The network is lost after so many requests. */
function otherTables(network: { requestsLeft: number }): Send {
  return async (query, { cursor }) => {
    if (network.requestsLeft-- <= 0) return noNetwork(query, {});
    if (cursor === 'end')
      return { errors: [{ errorType: 'BadRequest', errorInfo: { field: 'cursor' }, path: ['sync'] }] };
    const artists = Array.from({ length: 100 }, (_, number) => artist(number + (cursor ? 1000 : 0), { name: 'New' }));
    return { data: { sync: { artists, cursor: 'other', hasMore: !cursor } } };
  };
}

const open = (store: MemoryStore, network = { requestsLeft: Infinity }) =>
  OfflineCatalog.open({ send: otherTables(network), store });
const countNew = (client: OfflineCatalog) => [
  client.artists().length,
  client.artists().filter(({ name }) => name === 'New').length,
];

it.each([1, 2])(
  'keeps the copy when the network is lost %i requests after its cursor is refused',
  async (requestsLeft) => {
    const [store, network] = [await storeWith(150), { requestsLeft }];
    const client = await open(store, network);
    const artists = client.artists();
    await expect(client.sync()).rejects.toThrow('No network.');
    expect(client.artists()).toBe(artists);
    expect((await open(store)).artists()).toEqual(artists);

    const shown: number[][] = [];
    client.onChange(() => shown.push(countNew(client)));
    network.requestsLeft = Infinity;
    await client.sync();
    expect(shown).toEqual([[200, 200]]);
  },
);

it('replaces a copy that leaves no room for a second', async () => {
  const store = await storeWith(200);
  store.capacity = store.size * 1.2;
  await (await open(store)).sync();
  expect(countNew(await open(store))).toEqual([200, 200]);
});
