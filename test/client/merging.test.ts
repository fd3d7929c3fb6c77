import { beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { addQueen, Device, stored, write } from './support.js';

const catalog = useCatalog();
let device: Device;

const theyChange = (values: object) => write(catalog, 'updateTrack', { id: 'innuendo', ...values });
const innuendo = () => stored(catalog, 'Track', 'innuendo');

beforeEach(async () => {
  await addQueen(catalog);
  device = await Device.offline(catalog, { merge: true });
});

it('lets edits through when the other side changed only other fields, or made the same change', async () => {
  await device.client.updateTrack('innuendo', { genre: 'Rock', isrc: 'gb-um7-10-29604' });
  await device.restart();
  await device.client.updateTrack('innuendo', { duration: 392 });
  await theyChange({ album: 'Innuendo' });
  await theyChange({ isrc: 'GBUM71029604' });
  await device.reconnect();
  expect(device.refusals).toEqual([]);
  expect(await innuendo()).toMatchObject({ genre: 'Rock', duration: 392, album: 'Innuendo' });
});

it('refuses a later edit of the field that the other side changed, although an earlier one was merged', async () => {
  await device.client.updateTrack('innuendo', { genre: 'Rock' });
  await device.restart();
  await device.client.updateTrack('innuendo', { album: 'Mine' });
  await theyChange({ album: 'Theirs' });
  await device.reconnect();
  expect(device.client.refused()).toMatchObject([{ values: { album: 'Mine' }, error: { errorType: 'Conflict' } }]);
  expect(await innuendo()).toMatchObject({ genre: 'Rock', album: 'Theirs' });
});

it.each<[string, () => Promise<unknown>]>([
  ['a delete', () => device.client.deleteTrack('innuendo')],
  [
    'an album, whose title would replace their text',
    async () => device.client.updateTrack('innuendo', { albumId: await device.client.createAlbum({ title: 'Hits' }) }),
  ],
])('does not merge %s', async (_, edit) => {
  await edit();
  await theyChange({ album: 'Theirs' });
  await device.reconnect();
  expect(device.client.refused()).toMatchObject([{ error: { errorType: 'Conflict' } }]);
  expect(await innuendo()).toMatchObject({ album: 'Theirs', version: 2 });
});

it('merges past many saves of another field, except for the edit that may have been sent', async () => {
  await device.client.updateArtist('queen', { bio: 'From London' });
  await device.client.updateTrack('innuendo', { genre: 'Rock' });
  for (const text of ['Q', 'Qu', 'Que']) {
    await write(catalog, 'updateArtist', { id: 'queen', name: text });
    await theyChange({ album: text });
  }
  await device.reconnect();
  expect(device.refusals).toEqual(['update queen: Conflict']);
  expect(await innuendo()).toMatchObject({ genre: 'Rock', album: 'Que' });
});

it('does not apply an edit again that someone undid while its reply was lost', async () => {
  await device.client.updateTrack('innuendo', { genre: 'Rock' });
  device.loseNextReply();
  await expect(device.reconnect()).rejects.toThrow('lost');
  await theyChange({ genre: null });
  await theyChange({ album: 'Innuendo' });
  await device.reconnect();
  expect(device.refusals).toEqual(['update innuendo: Conflict']);
  expect(await innuendo()).toMatchObject({ genre: null });
});
