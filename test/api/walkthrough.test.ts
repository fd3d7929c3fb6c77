import { expect, it } from 'vitest';
import { ApiClient } from '../../lib/cli/api-client.js';
import { addSampleCatalog } from '../../lib/cli/serve/sample-catalog.js';
import { CREATE_ARTIST, CREATE_TRACK, ON_TRACK_CREATED, READ_BACK, WALKTHROUGH } from '../../lib/cli/walkthrough.js';
import { useCatalog } from '../support/catalog.js';

const catalog = useCatalog();

it('takes a user through the walkthrough, with every field reaching the subscriber', async () => {
  const variables = { artistId: 'paper-lanterns' };
  const artist = { name: 'The Paper Lanterns' };
  const { createArtist } = await catalog.data(CREATE_ARTIST, variables);
  expect(createArtist).toMatchObject({
    id: 'paper-lanterns',
    ...artist,
    imageUrl: 'https://example.com/paper-lanterns.jpg',
  });

  const events = await catalog.subscribe(ON_TRACK_CREATED, variables);
  const { createTrack } = await catalog.data(CREATE_TRACK, variables);
  const track = { id: expect.stringMatching(/^[0-9a-f-]{36}$/), title: 'Towpath March', artist };
  expect(createTrack).toEqual({ ...track, createdAt: expect.stringMatching(/^\d{4}-.*Z$/) });

  await catalog.eventsDelivered();
  expect(events).toEqual([{ data: { onTrackCreated: { ...createTrack, duration: 214, genre: 'Brass' } } }]);
  expect(await catalog.data(READ_BACK, variables)).toEqual({
    getTracksByArtist: [track],
    getArtist: { ...artist, tracks: [{ title: 'Towpath March' }] },
  });
  expect(await catalog.data('{ listTracks { items { releaseDate } } }')).toEqual({
    listTracks: { items: [{ releaseDate: '2021-09-26' }] },
  });
  expect(catalog.logs).toEqual([]);
});

it('makes a playlist of sample tracks, which is the same after a second run', async () => {
  await addSampleCatalog(new ApiClient(catalog.outputs));
  const { query, variables } = WALKTHROUGH.at(-1)!;
  const first = await catalog.data(query, variables, catalog.callers.reader);
  expect(first.addToPlaylist.map(({ track }: any) => track.title)).toEqual(['Last Boat Out', 'Harbour Road']);
  expect(await catalog.data(query, variables, catalog.callers.reader)).toEqual(first);
  const read = '{ getPlaylist(id: "by-the-water") { entries { items { id } } } }';
  expect((await catalog.data(read, {}, catalog.callers.reader)).getPlaylist.entries.items).toHaveLength(2);
  expect(await catalog.data(read)).toEqual({ getPlaylist: null });
});
