// Items and a cursor that the first release stored, under today's fields.
import { cpSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { operationsOn, TRACK_DETAILS } from '../support/operations.js';
import { scratchFolder } from '../support/scratch.js';

const fixture = new URL('../local/fixtures/format-1/', import.meta.url);
const catalog = useCatalog('each', () => {
  const dataFolder = scratchFolder();
  cpSync(new URL('folder', fixture), dataFolder, { recursive: true });
  return { dataFolder };
});
const { write, addArtist, addAlbum, getArtist, getAlbum, getTrack } = operationsOn(catalog);

it('a released track reads with the new fields empty', async () => {
  expect(
    await getTrack('gale', `${TRACK_DETAILS} featuredArtists { id } albumDetails { id } artist { albums { id } }`),
  ).toEqual({
    ...Object.fromEntries(TRACK_DETAILS.split(' ').map((field) => [field, null])),
    featuredArtists: [],
    albumDetails: null,
    artist: { albums: [] },
  });
});

it('a released track can join an album and move', async () => {
  const { trackCount } = await getArtist('ferry');
  await Promise.all([addArtist(), addAlbum()]);
  await write('updateTrack', { id: 'gale', artistId: 'a', albumId: 'lp' });
  expect(await getAlbum('lp', 'tracks { id artist { trackCount } }')).toEqual({
    tracks: [{ id: 'gale', artist: { trackCount: 1 } }],
  });
  expect((await getArtist('ferry')).trackCount).toBe(trackCount - 1);
});

it('a released cursor gives albums from the beginning', async () => {
  const { cursor } = JSON.parse(readFileSync(new URL('expected.json', fixture), 'utf8'));
  catalog.clockOffsetMs = Date.parse('2020-01-01') - Date.now();
  await addAlbum();
  catalog.clockOffsetMs = 0;
  const { sync } = await catalog.data('query ($cursor: String) { sync(cursor: $cursor) { albums { id } } }', {
    cursor,
  });
  expect(sync.albums).toEqual([{ id: 'lp' }]);
});
