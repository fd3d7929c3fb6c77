import { beforeAll, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';
import { adding, listener, type Listener } from './support.js';

const catalog = useCatalog('all');
const { addArtist, addAlbum, addTrack } = operationsOn(catalog);
const IDS = numbered(100, '');
const WHOLE = 'title artist { name } featuredArtists { name } albumDetails { title artist { name } }';
const entries = (prefix: string, from = 0) => IDS.slice(from, from + 25).map((id) => `${prefix}${id}=t${id}`);
const count = async (query: string, variables = {}) =>
  (await catalog.storeCalls(() => ann.data(query, variables))).length;
let ann: Listener;

// Each track has an artist, a guest and an album of its own: 300 related items.
beforeAll(async () => {
  await forAll(IDS, async (id) => {
    await Promise.all([addArtist(`a${id}`), addArtist(`g${id}`)]);
    await addAlbum(`lp${id}`, { artistId: `a${id}` });
    await addTrack(`t${id}`, { artistId: `a${id}`, albumId: `lp${id}`, featuredArtistIds: [`g${id}`] });
  });
  ann = await listener(catalog, 'ann');
  await ann.create();
  for (const from of [0, 25, 50, 75]) {
    await ann.add(entries('e', from));
    await ann.call('like', { ids: IDS.slice(from, from + 25).map((id) => `t${id}`) });
  }
}, 240_000);

it.each([
  [`{ getPlaylist(id: "p") { entries(limit: 100) { items { track { ${WHOLE} } } } } }`, 6],
  [`{ getPlaylist(id: "p") { all: entries(limit: 100) { rows: items { song: track { by: artist { name } } } } } }`, 4],
  [
    `{ getPlaylist(id: "p") { entries(limit: 100) { items { ...F } } } } fragment F on PlaylistEntry { track { ${WHOLE} } }`,
    6,
  ],
  ['{ getPlaylist(id: "p") { entries(limit: 100) { items { track { title } } } } }', 3],
  ['{ getPlaylist(id: "p") { entries(limit: 100) { items { id trackId } } } }', 2],
  [`{ listLikes(kind: TRACK, limit: 100) { items { item { ... on Track { ${WHOLE} } } } } }`, 5],
  ['{ listLikes(kind: TRACK, limit: 100) { items { itemId } } }', 1],
  ['{ syncLibrary { entries { trackId } likes { itemId } } }', 2],
  ['{ syncLibrary { entries { track { title } } likes { item { id } } } }', 3],
])('%s takes %i calls', async (query, calls) => {
  expect(await count(query)).toBe(calls);
});

it.each([
  ['{ id position } }', 3],
  ['{ ...F } } fragment F on PlaylistEntry { id }', 3],
  ['{ track { title } } }', 3],
  [`{ track { ${WHOLE} } } }`, 4],
])('an add of 25 that selects %s takes %i calls', async (selection, calls) => {
  const query = `mutation ($input: AddToPlaylistInput!) { addToPlaylist(input: $input) ${selection}`;
  expect(await count(query, adding('p', entries(`n${selection.length}-`), 'e050'))).toBe(calls);
});

it('an add and a move read at most two rows of the list, and write only their own', async () => {
  const before = new Set((await ann.rows()).map((row) => JSON.stringify(row)));
  const start = catalog.calls.length;
  await ann.add(['new=t000'], 'e010');
  await ann.call('move', { id: 'e099', before: 'e000' });
  const queries = catalog.calls.slice(start).filter(({ operation }) => operation === 'Query');
  expect(queries.map(({ input }) => input.Limit)).toEqual([2, 2]);
  const changed = (await ann.rows()).filter((row) => !before.has(JSON.stringify(row)));
  expect(changed.map(({ id }) => id.S)).toEqual(['e099', 'new']);
});
