// Faults that people have reported against other projects' playlists. Everyone's events are in privacy.test.ts.
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { numbered, operationsOn } from '../support/operations.js';
import { Device, listed, listener, type Listener } from './support.js';

const catalog = useCatalog('all');
const { write, addArtist, addTrack } = operationsOn(catalog);
let ann: Listener;

beforeAll(async () => {
  await addArtist();
  await addTrack('t');
});

beforeEach(async ({ task }) => {
  ann = await listener(catalog, task.id);
  await ann.create();
});

it('removing one of two entries of a track leaves the other (spotipy#1098)', async () => {
  const entries = [{ trackId: 't' }, { trackId: 't' }];
  const [first, second] = await ann.call('add', { input: { playlistId: 'p', entries } });
  await ann.call('remove', { ids: [first.id] });
  expect(await ann.order()).toEqual([second.id]);
});

it('a slow add appears once, and not again after its removal (spotify-web-api-php#263)', async () => {
  await ann.add(['1']);
  await ann.add(['1']);
  expect(await ann.order()).toEqual(['1']);
  await ann.call('remove', { ids: ['1'] });
  expect([await ann.add(['1']), await ann.order()]).toEqual([[], []]);
});

it('five adds of 25 at once make five unbroken runs (spotify/web-api#1175)', async () => {
  await Promise.all([...'abcde'].map((call) => ann.add(numbered(25, call))));
  const order = await ann.order();
  const calls = [...new Set(order.map((id) => id[0]))];
  expect([calls.length, order]).toEqual([5, calls.flatMap((call) => numbered(25, call))]);
});

it('an add from a device that has not loaded the entries leaves them (amperfy#44)', async ({ task }) => {
  await ann.add(['1', '2']);
  await (await listener(catalog, task.id)).add(['3']);
  expect(await ann.order()).toEqual(['1', '2', '3']);
});

it('the adds and moves of two devices that were offline all survive, in one order (Metrolist#4273)', async () => {
  const [phone, laptop] = [new Device(), new Device()];
  await ann.add(['1', '2', '3']);
  for (const device of [phone, laptop]) await device.sync(ann);
  // Each sends what it did to the list that it last saw.
  await ann.add(['phone'], '2');
  await ann.call('move', { id: '3', before: '1' });
  await phone.sync(ann);
  await ann.add(['laptop'], '2');
  await ann.call('move', { id: '1' });
  expect(await ann.order()).toEqual(['3', 'phone', 'laptop', '2', '1']);
  for (const device of [phone, laptop]) expect(await device.sync(ann)).toEqual(await listed(ann));
});

it('a deleted track keeps its entries and likes, and comes back to them (navidrome#1426)', async () => {
  const query = `{ getPlaylist(id: "p") { entries { items { track { title } } } }
    listLikes(kind: TRACK) { items { item { id } } } syncLibrary { entries { track { title } } likes { item { id } } } }`;
  const showing = (track: object | null, item: object | null) => ({
    getPlaylist: { entries: { items: [{ track }, { track }] } },
    listLikes: { items: [{ item }] },
    syncLibrary: { entries: [{ track }, { track }], likes: [{ item }] },
  });
  await addTrack('gone');
  await ann.add(['1=gone']);
  await write('deleteTrack', { id: 'gone' });
  await ann.add(['2=gone']);
  await ann.call('like', { ids: ['gone'] });
  expect(await ann.data(query)).toEqual(showing(null, null));
  await addTrack('gone', { restore: true });
  expect(await ann.data(query)).toEqual(showing({ title: 'gone' }, { id: 'gone' }));
});

it("a write goes to the library of its own token, and to nobody else's (PackRat#2751)", async () => {
  const next = await listener(catalog, 'the next user');
  const { cursor } = await next.call('sync');
  await ann.call('like', { ids: ['t'] });
  expect([(await next.call('sync', { cursor })).likes, await next.rows()]).toEqual([[], []]);
});
