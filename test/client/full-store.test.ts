import { beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { addQueen, Device, settled, stored } from './support.js';

const catalog = useCatalog();
const IDS = ['bijou', 'delilah', 'headlong', 'hitman'];
let device: Device;

beforeEach(async () => {
  await addQueen(catalog);
  device = await Device.offline(catalog);
  await device.client.updateTrack('innuendo', { genre: 'Rock' });
  await device.restart();
  await device.client.updateTrack('innuendo', { album: 'Innuendo' });
  for (const id of IDS) await device.client.createTrack({ id, artistId: 'queen', title: id, duration: 1 });
  await settled();
});

async function expectDrained() {
  await device.reconnect().catch(() => {});
  expect([device.client.pending(), device.refusals, device.mutations.length]).toEqual([[], [], 6]);
  for (const id of [...IDS, 'innuendo']) expect(device.client.track(id)).toEqual(await stored(catalog, 'Track', id));
}

it('drains the queue when no reply fits, and does not send it again after a restart', async () => {
  device.store.capacity = device.store.size;
  await expectDrained();
  await device.restart();
  expect(device.client.pending()).toEqual([]);
});

it('drains the queue when nothing at all can be saved, and catches up once it can', async () => {
  device.store.writesLeft = 0;
  await expectDrained();
  await expect(device.client.updateArtist('queen', { bio: 'No room' })).rejects.toThrow('The store failed.');

  device.store.writesLeft = Infinity;
  await device.client.sync();
  await device.restart();
  expect([device.client.pending(), device.client.tracks().length]).toEqual([[], 5]);
});

it('applies nothing twice when the app restarts with a queue that it had drained unsaved', async () => {
  device.store.writesLeft = 0;
  await expectDrained();
  await device.client.close();
  device.store.writesLeft = Infinity;
  await device.restart();
  await device.client.updateTrack('bijou', { duration: 216 });
  await device.client.sync();
  expect(device.refusals).toEqual([]);
  expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ version: 3 });
  expect(await stored(catalog, 'Track', 'bijou')).toMatchObject({ version: 2, duration: 216 });
});
