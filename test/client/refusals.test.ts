import { beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { LaggingIndex } from '../support/lagging-index.js';
import { addQueen, Device, stored, write } from './support.js';

const catalog = useCatalog();
let device: Device;

// From the first sync on, the index shows nothing new.
beforeEach(async () => {
  const lag = await LaggingIndex.attach(catalog);
  await addQueen(catalog);
  await lag.catchUp();
  device = await Device.offline(catalog);
});

it('keeps a conflict for the app across a restart, shows the other side, and goes on with the queue', async () => {
  await device.client.updateTrack('innuendo', { genre: 'Rock' });
  await device.client.updateArtist('queen', { bio: 'From London' });
  await write(catalog, 'updateTrack', { id: 'innuendo', genre: 'Flamenco' });
  await device.reconnect();
  await device.restart();

  expect(device.client.refused()).toMatchObject([
    { kind: 'Track', values: { genre: 'Rock' }, error: { errorType: 'Conflict', errorInfo: { version: 2 } } },
  ]);
  expect(device.client.track('innuendo')?.genre).toBe('Flamenco');
  expect(await stored(catalog, 'Artist', 'queen')).toMatchObject({ bio: 'From London' });

  await device.client.retry(device.client.refused()[0].editId);
  await device.client.sync();
  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ genre: 'Rock', version: 3 });
});

it('does not take an update to values already stored as leave to overwrite an unseen change', async () => {
  await device.client.updateTrack('innuendo', { album: 'Innuendo' });
  await device.client.updateTrack('innuendo', { genre: 'Rock' });
  await write(catalog, 'updateTrack', { id: 'innuendo', album: 'Innuendo', genre: 'Flamenco' });
  await device.reconnect();

  expect(device.client.refused()).toMatchObject([{ values: { genre: 'Rock' }, error: { errorType: 'Conflict' } }]);
  expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ genre: 'Flamenco', version: 2 });
});

it('holds back what builds on a refused artist, and sends it all once the artist is corrected', async () => {
  await device.client.createArtist({ id: 'abba', name: 'ABBA', imageUrl: 'abba.png' });
  await device.client.createTrack({ id: 'sos', artistId: 'abba', title: 'SOS', duration: 0 });
  await device.client.updateTrack('sos', { duration: 202 });
  await device.reconnect();

  expect(device.refusals).toEqual(['create abba: BadRequest', 'create sos: Blocked']);
  expect([device.mutations.length, device.client.track('sos')]).toEqual([1, undefined]);

  await device.client.retry(device.client.refused()[0].editId, { imageUrl: null });
  await device.client.sync();
  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Track', 'sos')).toMatchObject({ artistId: 'abba', duration: 202 });
});

it('leaves alone the item of someone else who took the same id, and keeps blocked edits after a discard', async () => {
  await device.client.createArtist({ id: 'nirvana', name: 'Nirvana', bio: 'From London' });
  await device.client.deleteArtist('nirvana');
  await write(catalog, 'createArtist', { id: 'nirvana', name: 'Nirvana', bio: 'From Aberdeen' });
  await device.reconnect();
  const [{ editId }] = device.client.refused();

  await expect(device.client.retry(editId)).rejects.toMatchObject({ errorType: 'Conflict' });
  await device.client.discard(editId);
  await device.restart();
  expect(device.refusals).toEqual(['delete nirvana: Blocked']);
  expect(await stored(catalog, 'Artist', 'nirvana')).toMatchObject({ bio: 'From Aberdeen', version: 1 });
});

it('keeps a blocked edit refused, with its own reason, when it no longer fits', async () => {
  await device.client.createArtist({ id: 'abba', name: ' ' });
  await device.client.createTrack({ id: 'sos', artistId: 'abba', title: 'SOS', duration: 0 });
  await device.reconnect();
  await device.client.createTrack({ id: 'sos', artistId: 'queen', title: 'Save Me', duration: 0 });
  await device.client.retry(device.client.refused()[0].editId, { name: 'ABBA' });
  await device.client.sync();
  expect(device.refusals).toEqual(['create sos: Conflict']);
});

it('hands over an edit that the schema or the access rules turn down', async () => {
  await device.client.updateTrack('innuendo', { duration: 1.5 });
  await device.client.updateArtist('queen', { bio: 'From London' });
  device.caller = catalog.callers.reader;
  await device.reconnect();
  expect(device.refusals).toEqual(['update innuendo: BadRequest', 'update queen: Unauthorized']);
});
