import { parse, validate } from 'graphql';
import { expect, it } from 'vitest';
import { rootTypes } from '../../lib/appsync/sdl.js';
import { generateOperations } from '../../lib/dev/operations.js';
import { useCatalog } from '../support/catalog.js';

const catalog = useCatalog('all');

it('has a valid operation for each field that an app may call', () => {
  const { schema } = catalog.runtime.api;
  const operations = generateOperations(schema);
  const fields = rootTypes(schema).flatMap((root) => Object.keys(root.getFields()));
  expect(Object.keys(operations)).toEqual(fields.filter((name) => !name.startsWith('publish')));
  expect(validate(schema, parse(Object.values(operations).join('\n')))).toEqual([]);
});

it('writes, reads and hears with them, and aliases only where an album and a track differ', async () => {
  const operations = generateOperations(catalog.runtime.api.schema);
  const call = async (field: string, variables: object) => (await catalog.data(operations[field], variables))[field];
  const events = await catalog.subscribe(operations.onTrackCreated);
  await call('createArtist', { input: { id: 'queen', name: 'Queen' } });
  await call('createAlbum', { input: { id: 'album', artistId: 'queen', title: 'Innuendo' } });
  for (const title of ['Innuendo', 'Bijou'])
    await call('createTrack', { input: { id: title, artistId: 'queen', albumId: 'album', title, duration: 1 } });

  const queen = { name: 'Queen' };
  const found = await call('search', { text: 'innuendo', kinds: ['ALBUM', 'TRACK'], limit: 2 });
  expect(found.toSorted((a: any, b: any) => a.__typename.localeCompare(b.__typename))).toMatchObject([
    { __typename: 'Album', title: 'Innuendo', albumArtist: queen },
    { __typename: 'Track', title: 'Innuendo', trackArtist: queen, albumDetails: { id: 'album' } },
  ]);
  expect(await call('node', { id: 'Bijou' })).toMatchObject({ trackArtistId: 'queen' });
  expect(await call('getArtist', { id: 'queen', tracksLimit: 1 })).toMatchObject({
    albums: [{ id: 'album' }],
    tracks: [{ id: 'Bijou' }],
  });

  await call('createPlaylist', { input: { id: 'mix', name: 'Mix' } });
  await call('addToPlaylist', {
    input: { playlistId: 'mix', entries: [{ trackId: 'Bijou' }, { trackId: 'Innuendo' }] },
  });
  const { entries } = await call('getPlaylist', { id: 'mix', entriesLimit: 1 });
  expect(await call('getPlaylist', { id: 'mix', entriesNextToken: entries.nextToken })).toMatchObject({
    entries: { items: [{ track: { id: 'Innuendo', artist: queen } }] },
  });
  expect(await call('like', { kind: 'ALBUM', ids: ['album'] })).toMatchObject([{ item: { albumArtist: queen } }]);

  await catalog.eventsDelivered();
  expect(events[0]).toEqual({
    data: { onTrackCreated: expect.objectContaining({ artist: expect.objectContaining(queen) }) },
  });
});
