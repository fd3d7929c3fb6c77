import { beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { numbered, operationsOn } from '../support/operations.js';
import { adding, Device, listed, listener, type Listener } from './support.js';

const catalog = useCatalog('all');
const { addArtist, addAlbum, addTrack } = operationsOn(catalog);
let ann: Listener;

beforeAll(async () => {
  await addArtist();
  await addAlbum('lp', { artistId: 'a' });
  await addTrack('t', { albumId: 'lp' });
  await addTrack('u');
});

beforeEach(async ({ task }) => {
  ann = await listener(catalog, task.id);
  await ann.create();
});

it('a listener fills a playlist and reorders it while a second device follows', async () => {
  const events = await ann.subscribe();
  const device = new Device();
  await device.sync(ann);
  await ann.add(['1', '2=u', '3']);
  await ann.add(['0'], '1');
  await ann.call('move', { id: '1' });
  await ann.call('move', { id: '3', before: '2' });
  await ann.call('remove', { ids: ['0'] });
  await ann.call('like', { ids: ['t', 'u'] });
  await ann.call('unlike', { ids: ['t'] });

  const query = `{ getPlaylist(id: "p") { description entries { items { id track { title albumDetails { artist { id } } } } } }
    listLikes(kind: TRACK) { items { item { ... on Track { title artist { id } } } } } }`;
  const track = { title: 't', albumDetails: { artist: { id: 'a' } } };
  const items = [
    { id: '3', track },
    { id: '2', track: { title: 'u', albumDetails: null } },
    { id: '1', track },
  ];
  expect(await ann.data(query)).toEqual({
    getPlaylist: { description: null, entries: { items } },
    listLikes: { items: [{ item: { title: 'u', artist: { id: 'a' } } }] },
  });
  expect(await device.sync(ann, 2)).toEqual(await listed(ann));
  await catalog.eventsDelivered();
  expect(events.map(({ data }) => data.onLibraryChanged)).toEqual(
    ['p', 'p', 'p', 'p', 'p', null, null].map((playlistId) => ({ listenerId: ann.sub, playlistId })),
  );
});

it('a deleted playlist is gone at once, and its entries soon after, removed ones too', async () => {
  await ann.create('p2');
  await ann.add(['kept'], undefined, 'p2');
  for (const call of 'abc') await ann.add(numbered(25, call));
  await ann.call('remove', { ids: ['a001'] });
  expect(await ann.call('delete', { id: 'p' })).toBe('p');
  expect(await ann.call('get', { id: 'p' })).toBeNull();
  for (const [operation, variables] of [
    ['create', { input: { id: 'p', name: 'Again' } }],
    ['update', { input: { id: 'p', name: 'Again' } }],
    ['add', adding('p', ['x'])],
    ['move', { id: 'a000' }],
  ] as const) {
    expect(await ann.refusal(operation, variables), operation).toMatchObject({ errorType: 'NotFound' });
  }
  const keys = async () => (await ann.rows()).map(({ rowKey }) => rowKey.S);
  await vi.waitFor(async () => expect(await keys()).toEqual(['E kept', 'P p', 'P p2']), 30_000);
  expect(await ann.call('erase')).toBe(true);
  expect(await keys()).toEqual(['erasure']);
});
