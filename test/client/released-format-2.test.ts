import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { Device, MemoryStore, stored, write } from './support.js';

// Written by the second release's client. The reply to its first pending edit was lost.
const { store, shown } = JSON.parse(readFileSync('test/client/fixtures/format-2.json', 'utf8'));

const catalog = useCatalog();

it('shows what the second release showed, and sends its queue and its refused edits', async () => {
  await write(catalog, 'createArtist', { id: 'glass-ferry', name: 'Glass Ferry' });
  await write(catalog, 'createAlbum', { id: 'timetables', title: 'Timetables', artistId: 'glass-ferry' });
  const track = { artistId: 'glass-ferry', albumId: 'timetables', duration: 200 };
  await write(catalog, 'createTrack', { ...track, id: 'boat', title: 'Last Boat Out', trackNumber: 1 });
  await write(catalog, 'createTrack', { ...track, id: 'fog', title: 'Fog Signal', trackNumber: 2 });
  await write(catalog, 'createTrack', { ...track, id: 'deck', title: 'Deck Lights', trackNumber: 3 });
  await write(catalog, 'updateTrack', { id: 'boat', genre: 'Ambient' });

  const device = new Device(catalog, { merge: true });
  device.store = new MemoryStore(new Map(Object.entries(store)));
  const client = await device.restart();
  for (const list of ['artists', 'albums', 'tracks', 'pending', 'refused'] as const) {
    expect(client[list]()).toEqual(shown[list]);
  }

  await client.retry(client.refused()[0].editId, { imageUrl: null });
  await client.sync();
  await device.restart();
  expect([device.client.pending(), device.refusals]).toEqual([[], []]);
  expect(await Promise.all(['boat', 'fog', 'deck', 'vinter'].map((id) => stored(catalog, 'Track', id)))).toMatchObject([
    { title: 'First Boat Out', genre: 'Ambient', version: 3 },
    { album: 'Crossings', trackNumber: 1 },
    null,
    { artistId: 'norrsken' },
  ]);
});
