import { expect, it } from 'vitest';
import { CREATE_ARTIST, CREATE_TRACK, ON_TRACK_CREATED, READ_BACK } from '../../lib/cli/walkthrough.js';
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
