import { readFileSync } from 'node:fs';
import { beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { Device, MemoryStore, stored, write } from './support.js';

// Written by the first release's client. The reply to its first pending edit was lost.
const { store, shown } = JSON.parse(readFileSync('test/client/fixtures/format-1.json', 'utf8'));

const catalog = useCatalog();
let device: Device;

beforeEach(async () => {
  device = new Device(catalog);
  device.store = new MemoryStore(new Map(Object.entries(store)));
  await write(catalog, 'createArtist', { id: 'glass-ferry', name: 'Glass Ferry' });
  const track = { artistId: 'glass-ferry', album: 'Timetables', genre: 'Electronic', releaseDate: '2019-03-08' };
  await write(catalog, 'createTrack', { ...track, id: 'glass-ferry-1', title: 'Last Boat Out', duration: 262 });
  await write(catalog, 'createTrack', { ...track, id: 'glass-ferry-2', title: 'Fog Signal', duration: 198 });
  await write(catalog, 'createTrack', {
    ...track,
    id: 'glass-ferry-4',
    title: 'Deck Lights',
    duration: 174,
    explicit: true,
  });
  await write(catalog, 'updateTrack', { id: 'glass-ferry-1', genre: 'Ambient' });
});

it('shows what the release showed, sends its queue, and drops its copy, which is of other tables', async () => {
  const client = await device.restart();
  expect({ artists: client.artists(), tracks: client.tracks() }).toMatchObject({
    artists: shown.artists,
    tracks: shown.tracks,
  });
  expect([client.pending(), client.refused()]).toEqual([shown.pending, shown.refused]);
  expect(client.track('glass-ferry-4')).toMatchObject({ albumId: null, explicit: null });

  await client.retry(client.refused()[0].editId, { imageUrl: null });
  await client.sync();
  await device.restart();
  expect([device.client.pending(), device.refusals]).toEqual([[], []]);
  const ids = ['glass-ferry-1', 'glass-ferry-4', 'innuendo', 'sos'];
  expect(
    device.client
      .tracks()
      .map(({ id }) => id)
      .toSorted(),
  ).toEqual(ids);
  expect(await Promise.all(ids.map((id) => stored(catalog, 'Track', id)))).toMatchObject([
    { title: 'First Boat Out', genre: 'Ambient', version: 3 },
    {},
    { album: 'Innuendo' },
    { artistId: 'abba' },
  ]);
});

it('gains the albums, and the new fields of tracks whose version it holds', async () => {
  await write(catalog, 'createAlbum', { id: 'timetables', title: 'Timetables' });
  // The cursor that the release would hold if it had synced with these tables.
  catalog.clockOffsetMs = 600_000;
  const { cursor } = (await catalog.data('{ sync { cursor } }')).sync;
  device.store.values.set('music-catalog', JSON.stringify({ ...JSON.parse(store['music-catalog']), cursor }));
  const client = await device.restart();
  await client.sync();
  expect(client.track('glass-ferry-4')).toMatchObject({ version: 1, explicit: true });
  expect([client.albums().length, client.artist('norrsken-atta')?.name]).toEqual([1, 'Norrsken Åtta']);
});

it('takes an event that selects only the released fields, and lets a sync complete it', async () => {
  const client = await device.restart();
  await client.sync();
  await write(catalog, 'updateTrack', { id: 'glass-ferry-4', genre: 'Ambient' });
  const { getTrack } = await catalog.data(
    '{ getTrack(id: "glass-ferry-4") { id title artistId album duration genre releaseDate version createdAt updatedAt } }',
  );
  await client.receive({ onTrackUpdated: getTrack });
  expect(client.track('glass-ferry-4')?.genre).toBe('Ambient');
  await client.sync();
  expect(client.track('glass-ferry-4')?.explicit).toBe(true);
});
