import { beforeAll, beforeEach, expect, it } from 'vitest';
import { OfflineCatalog, type Track } from '../../lib/client/index.js';
import { useCatalog } from '../support/catalog.js';
import { addQueen, Device, noNetwork, stored, write } from './support.js';

const catalog = useCatalog('all');
let device: Device;
let from: Track;
let id: string;
let tracks = 0;

const theyChange = (values: object) => write(catalog, 'updateTrack', { id, ...values });
const onServer = () => stored(catalog, 'Track', id);

async function openForm(merge: boolean) {
  device = new Device(catalog, { merge });
  await (await device.restart()).sync();
  from = device.client.track(id)!;
}

beforeAll(() => addQueen(catalog));
beforeEach(async () => {
  await write(catalog, 'createTrack', { id: (id = `t${++tracks}`), artistId: 'queen', title: 'Old', duration: 1 });
  await openForm(true);
});

it.each(['has', 'has not'])('gets a conflict to settle when the copy %s heard of the other title', async (heard) => {
  await theyChange({ title: 'Theirs' });
  if (heard === 'has') await device.client.sync();
  await device.client.updateTrack(id, { title: 'Mine' }, { from });
  await device.client.sync();
  expect([device.refusals, (await onServer()).title]).toEqual([[`update ${id}: Conflict`], 'Theirs']);
  await device.client.retry(device.client.refused()[0].editId);
  await device.client.sync();
  expect((await onServer()).title).toBe('Mine');
});

it('is merged with a change of another field, and with the same change, but a delete is refused', async () => {
  await theyChange({ genre: 'Rock', duration: 2 });
  await device.client.sync();
  await device.client.updateTrack(id, { title: 'Mine', duration: 2 }, { from });
  await device.client.deleteTrack(id, { from });
  await device.client.sync();
  expect(device.refusals).toEqual([`delete ${id}: Conflict`]);
  expect(await onServer()).toMatchObject({ title: 'Mine', genre: 'Rock' });
});

it('is refused for a change of any field when merging is off', async () => {
  await openForm(false);
  await theyChange({ genre: 'Rock' });
  await device.client.sync();
  await device.client.updateTrack(id, { title: 'Mine' }, { from });
  expect(device.refusals).toEqual([`update ${id}: Conflict`]);
});

it("does not clash with the form's own earlier saves, stored or not", async () => {
  device.store.writesLeft = 0;
  await expect(device.client.updateTrack(id, { title: 'Lost' }, { from })).rejects.toThrow('The store failed.');
  device.store.writesLeft = Infinity;
  for (const title of ['M', 'Mine']) {
    await device.client.updateTrack(id, { title }, { from });
    await device.client.sync();
  }
  await device.client.deleteTrack(id, { from });
  await device.client.sync();
  expect([device.refusals, await onServer()]).toEqual([[], null]);
});

it("does not overwrite another tab's edit that is still unsent", async () => {
  device.isOnline = false;
  const tab = await OfflineCatalog.open({ send: noNetwork, store: device.store });
  await tab.updateTrack(id, { title: 'Other tab' });
  await tab.close();
  await device.client.updateTrack(id, { title: 'Mine' }, { from });
  await device.reconnect();
  expect([device.refusals, (await onServer()).title]).toEqual([[`update ${id}: Conflict`], 'Other tab']);
});

it('rejects another item as from', async () => {
  const edit = device.client.updateTrack('innuendo', { title: 'Mine' }, { from });
  await expect(edit).rejects.toMatchObject({ errorType: 'BadRequest', errorInfo: { field: 'from' } });
});
