import { beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { addQueen, Device, settled, stored, write } from './support.js';

const catalog = useCatalog();
let device: Device;

beforeEach(async () => {
  await addQueen(catalog);
  device = await Device.offline(catalog);
});

it('makes two writes of 30 keystrokes: the one that may have been sent, and the rest', async () => {
  const title = 'These Are the Days of Our Lives';
  for (let length = 1; length <= 30; length++) {
    await device.client.updateTrack('innuendo', { title: title.slice(0, length) });
    await settled();
  }
  expect(device.client.pending()).toHaveLength(2);
  await device.reconnect();
  expect(device.mutations.map(({ input }) => input.title)).toEqual(['T', title.slice(0, 30)]);
});

it.each([
  ['before it was tried', () => device.client.updateTrack('innuendo', { genre: 'Rock' }), async () => {}],
  ['after it was tried', async () => {}, settled],
  ['after a restart', async () => {}, () => device.restart()],
])('sends an artist whose bad image was corrected %s, and the tracks', async (_, before, between) => {
  await before();
  await device.client.createArtist({ id: 'abba', name: 'ABBA', imageUrl: 'abba.png' });
  await device.client.createTrack({ id: 'sos', artistId: 'abba', title: 'SOS', duration: 202 });
  await between();
  await device.client.updateArtist('abba', { bio: 'From Stockholm' });
  await device.client.updateArtist('abba', { imageUrl: 'https://example.com/abba.png' });
  await device.reconnect();

  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Artist', 'abba')).toMatchObject({
    bio: 'From Stockholm',
    imageUrl: 'https://example.com/abba.png',
  });
  expect(await stored(catalog, 'Track', 'sos')).toMatchObject({ title: 'SOS' });
});

it('refuses nothing for a bad value in an item that was then deleted', async () => {
  await device.client.updateTrack('innuendo', { duration: 1.5 });
  await device.client.deleteTrack('innuendo');
  await device.client.deleteArtist(await device.client.createArtist({ name: ' ' }));
  await device.reconnect();
  expect([device.refusals, device.client.artists().length]).toEqual([[], 1]);
  expect(await stored(catalog, 'Track', 'innuendo')).toBeNull();
});

it('never folds into an edit whose reply was lost', async () => {
  await device.client.createArtist({ id: 'abba', name: 'Abba' });
  device.loseNextReply();
  await expect(device.reconnect()).rejects.toThrow('lost');
  await device.client.updateArtist('abba', { name: 'ABBA' });
  await device.reconnect();
  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Artist', 'abba')).toMatchObject({ name: 'ABBA', version: 2 });
});

it('does not let a bad value take a good edit with it', async () => {
  await device.client.updateArtist('queen', { bio: 'From London' });
  await device.client.updateTrack('innuendo', { genre: 'Rock' });
  await device.client.updateTrack('innuendo', { releaseDate: 'soon' });
  await device.reconnect();
  expect(device.client.refused().map(({ values }) => values)).toEqual([{ releaseDate: 'soon' }]);
  expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ genre: 'Rock' });
});

it('keeps an update behind the new items that it refers to', async () => {
  const { client } = device;
  await client.updateArtist('queen', { bio: 'From London' });
  await client.updateTrack('innuendo', { genre: 'Rock' });
  const artistId = await client.createArtist({ name: 'Smile' });
  const albumId = await client.createAlbum({ title: 'Ghost of a Smile', artistId });
  await client.updateTrack('innuendo', { artistId, albumId, featuredArtistIds: [artistId] });
  await client.deleteArtist('queen');
  const shown = client.track('innuendo');
  expect(shown).toMatchObject({ album: 'Ghost of a Smile' });
  await device.reconnect();

  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Track', 'innuendo')).toEqual({ ...shown, version: 3, updatedAt: expect.any(String) });
  expect(client.artists()).toMatchObject([{ name: 'Smile', trackCount: 1 }]);
});

it('holds back whatever needs a refused item, until all that it needs is retried', async () => {
  const { client } = device;
  await client.createArtist({ id: 'abba', name: ' ' });
  await client.createAlbum({ id: 'arrival', title: 'Arrival', artistId: 'abba' });
  await client.createArtist({ id: 'frida', name: ' ' });
  await client.updateTrack('innuendo', { albumId: 'arrival', featuredArtistIds: ['frida'] });
  await device.reconnect();
  expect(device.refusals).toEqual([
    'create abba: BadRequest',
    'create arrival: Blocked',
    'update innuendo: Blocked',
    'create frida: BadRequest',
  ]);

  for (const id of ['abba', 'frida'])
    await client.retry(client.refused().find(({ itemId }) => itemId === id)!.editId, { name: id });
  await client.sync();
  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ album: 'Arrival', featuredArtistIds: ['frida'] });
});

it('still edits a track whose album is deleted', async () => {
  await write(catalog, 'createAlbum', { id: 'hits', title: 'Hits' });
  await device.reconnect();
  await device.client.updateTrack('innuendo', { albumId: 'hits' });
  await device.client.deleteAlbum('hits');
  await device.client.updateTrack('innuendo', { albumId: 'hits', trackNumber: 1 });
  await device.client.sync();
  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ albumId: 'hits', album: 'Hits', trackNumber: 1 });
});
