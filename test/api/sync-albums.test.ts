// `sync` reads albums only for a client that selects them, and must never move a cursor past albums that were not sent.
import { beforeAll, describe, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { write, addArtist, addAlbum } = operationsOn(catalog);
const ALBUMS = numbered(5, 'lp');
const ALL = 'artists { id } albums { id } tracks { id } deletedAlbums { id }';

beforeAll(async () => {
  await Promise.all([addArtist(), ...[...ALBUMS, 'gone'].map((id) => addAlbum(id))]);
  await write('deleteAlbum', { id: 'gone' });
  // Old enough for a pass to leave them behind.
  catalog.clockOffsetMs = 600_000;
});

/** Follows the cursor to the end, two items at a time. The text after "|" is a fragment on the page, named Page. */
async function pass(selection: string, cursor: string | null = null, on?: boolean) {
  const [fields, fragment] = selection.split('|');
  const query = `query ($cursor: String ${selection.includes('$on') ? '$on: Boolean = true' : ''}) {
    sync(cursor: $cursor, limit: 2) { ${fields} cursor hasMore }
  } ${fragment ? `fragment Page on SyncPage { ${fragment} }` : ''}`;
  const seen: Record<string, string[]> = {};
  for (let hasMore = true; hasMore;) {
    const { sync } = await catalog.data(query, { cursor, on });
    for (const [name, list] of Object.entries(sync))
      if (Array.isArray(list)) (seen[name] ??= []).push(...list.map(({ id }) => id));
    ({ cursor, hasMore } = sync);
  }
  return { seen, cursor };
}

const albumReads = async (action: () => Promise<unknown>) => {
  const start = catalog.calls.length;
  await action();
  return catalog.calls.slice(start).filter(({ input }) => input.TableName === catalog.tableName('Albums')).length;
};
const expectEveryAlbumAfter = async (cursor: string | null) => {
  const { seen } = await pass(ALL, cursor);
  expect([seen.albums.toSorted(), seen.deletedAlbums]).toEqual([ALBUMS, ['gone']]);
};

describe('a client that was sent no albums gets them all when it selects them', () => {
  it.each<[string, boolean?]>([
    ['artists { id }'],
    ['albums: artists { id }'],
    ['... on SyncPage { songs: tracks { id } }'],
    ['...Page | artists { id }'],
    ['albums @include(if: false) { id }'],
    ['albums @skip(if: true) { id } deletedAlbums @include(if: true) @skip(if: true) { id }'],
    ['records: albums @include(if: $on) { id }', false],
    ['albums @skip(if: $on) { id }', true],
    ['... @include(if: $on) { ... on SyncPage { albums { id } } }', false],
    ['... on SyncPage @skip(if: true) { albums { id } }'],
    ['...Page @include(if: false) | albums { id }'],
  ])('and paid nothing for them with %s', async (selection, on) => {
    let cursor = null;
    expect(await albumReads(async () => ({ cursor } = await pass(selection, null, on)))).toBe(0);
    await expectEveryAlbumAfter(cursor);
  });

  it.each<[string, boolean?]>([
    ['bands: artists { id albums { id } }'],
    ['artists { id artists: albums { id } }'],
    ['albums @skip(if: $on) { id }'],
    ['...Page | albums @include(if: $on) { id }', false],
    ['...Page | songs: tracks { id }'],
    ['...Page albums @skip(if: true) { id } | hasMore'],
  ])('after %s', async (selection, on) => {
    await expectEveryAlbumAfter((await pass(selection, null, on)).cursor);
  });
});

describe('a client that selects albums', () => {
  it.each<[string, string, boolean?]>([
    ['albums', 'albums { id }'],
    ['artists', 'artists: albums { id }'],
    ['deletedTracks', '... on SyncPage { ... { deletedTracks: albums { id } } }'],
    ['records', 'records: albums { id records: tracks(limit: 1) { id } }'],
    ['albums', 'albums @include(if: $on) { id }', true],
    ['albums', 'albums @skip(if: $on) { id title @include(if: $on) }', false],
    ['albums', 'tracks @include(if: false) { id } albums { id }'],
    ['albums', '...Page | albums { id }'],
  ])('gets each once as %s, with %s', async (name, selection, on) => {
    const { seen, cursor } = await pass(selection, null, on);
    expect(seen[name].toSorted()).toEqual(ALBUMS);
    expect((await pass(selection, cursor, on)).seen[name]).toEqual([]);
  });

  it.each<[string, string, boolean?]>([
    ['records', '...Page | records: albums { id }'],
    ['albums', '...Page | albums @include(if: $on) { id }', true],
    ['albums', 'albums @include(if: $on) { id }'],
  ])('gets them as %s, though the resolver cannot be sure of %s', async (name, selection, on) => {
    expect((await pass(selection, null, on)).seen[name].toSorted()).toEqual(ALBUMS);
  });

  it("gets an error, not an empty list, when a fragment hides them under another list's name", async () => {
    await expect(pass('...Page | artists: albums { id }')).rejects.toThrow('Cannot return null');
  });
});
