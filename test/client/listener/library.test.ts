import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { useCatalog } from '../../support/catalog.js';
import { write } from '../support.js';
import { addTides, Phone, serverLibrary, shownLibrary, until } from './phone.js';

const catalog = useCatalog('all');

beforeAll(() => addTides(catalog));

it('shows edits at once, keeps them over a restart offline, and sends them for another device to hear', async () => {
  const phone = await Phone.synced(catalog);
  const other = await Phone.synced(catalog, phone.token);
  phone.network.cut();
  const { listener } = phone;
  const id = await listener.createPlaylist({ name: ' Sea ' });
  const [first, second, third] = await listener.addToPlaylist(id, ['t1', 't2', 't1']);
  await listener.moveEntry(third, { before: second });
  await listener.removeEntries([first]);
  await listener.addToPlaylist(id, ['t3'], { before: first });
  await listener.updatePlaylist(id, { description: 'Calm' });
  await listener.deletePlaylist(await listener.createPlaylist({ name: 'Gone' }));
  const likes = [listener.like('Track', 't2'), listener.like('Track', 't4'), listener.like('Artist', 'dax')];
  expect(listener.isLiked('Track', 't4')).toBe(true);
  await Promise.all([...likes, listener.like('Album', 'tides'), listener.unlike('Track', 't2')]);

  const offline = shownLibrary(await phone.start());
  expect([phone.trackIds(id), offline.likes]).toEqual([
    ['t3', 't1', 't2'],
    ['dax', 'tides', 't4'],
  ]);
  await phone.goOnline();
  expect([shownLibrary(phone.listener), await serverLibrary(catalog, phone.token!)]).toEqual([offline, offline]);
  await until(() => other.listener.likes('Track').length === 1 && other.listener.likes('Album')[0]?.item);
  expect(shownLibrary(other.listener)).toEqual(offline);
  expect(other.listener.playlists()).toMatchObject([{ name: 'Sea', description: 'Calm' }]);
  expect(other.listener.likes('Artist')[0].item?.name).toBe('Dax Morrow');
  expect(other.listener.entries(id)[1].track).toMatchObject({
    title: 'Wave 1',
    duration: 200,
    audioUrl: 'https://example.com/1.mp3',
    artist: { name: 'Velvet Otter' },
    featuredArtists: [{ name: 'Dax Morrow' }],
    albumDetails: { imageUrl: 'https://example.com/tides.png' },
  });
  expect([phone.errors, other.errors, phone.listener.refused()]).toEqual([[], [], []]);
});

it('keeps every add of two devices that edit offline, one of which never loaded the entries, in one order', async () => {
  const phone = await Phone.synced(catalog);
  const id = await phone.listener.createPlaylist({ name: 'Shared' });
  await phone.listener.sync();
  const other = await Phone.synced(catalog, phone.token);
  other.network.cut();
  const [first, second] = await phone.listener.addToPlaylist(id, ['t1', 't1']);
  await phone.listener.sync();
  phone.network.cut();

  await phone.listener.addToPlaylist(id, ['t2'], { before: first });
  await phone.listener.moveEntry(first);
  await phone.listener.removeEntries([second]);
  const [, fourth] = await other.listener.addToPlaylist(id, ['t3', 't4']);
  await other.listener.moveEntry(fourth, { before: other.listener.entries(id)[0].id });
  await other.goOnline();
  await phone.goOnline();
  await other.listener.sync();
  expect([phone.trackIds(id), other.trackIds(id)]).toEqual(Array(2).fill(['t2', 't4', 't3', 't1']));
});

it('splits a long list into calls, and adds it once although a reply is lost', async () => {
  const phone = await Phone.synced(catalog);
  let replies = 0;
  const listener = await phone.start({
    async fetch(url, init) {
      const response = await phone.network.fetch(url, init);
      if (init.body.includes('addToPlaylist') && ++replies === 2) throw new Error('The reply was lost.');
      return response;
    },
  });
  const id = await listener.createPlaylist({ name: 'Long' });
  const [last] = await listener.addToPlaylist(id, ['t4']);
  const ids = await listener.addToPlaylist(id, Array(60).fill('t1'), { before: last });
  await until(() => listener.pending().length === 0);
  const { playlists } = await serverLibrary(catalog, phone.token!);
  expect(playlists[0].entries.map(({ id }: any) => id)).toEqual([...ids, last]);
  await listener.removeEntries(ids);
  await until(() => listener.pending().length === 0);
  expect([phone.trackIds(id), listener.refused()]).toEqual([['t4'], []]);
});

it('refuses only the track that never existed, and nothing that a deletion elsewhere has made pointless', async () => {
  const phone = await Phone.synced(catalog);
  const { listener } = phone;
  const [id, doomed] = [await listener.createPlaylist({ name: 'A' }), await listener.createPlaylist({ name: 'B' })];
  const [entry] = await listener.addToPlaylist(id, ['t1']);
  await listener.sync();
  phone.network.cut();
  const other = await Phone.synced(catalog, phone.token);
  await other.listener.removeEntries([entry]);
  await other.listener.deletePlaylist(doomed);
  await other.listener.sync();

  await listener.moveEntry(entry);
  await listener.addToPlaylist(id, ['t2', 'never', 't3']);
  await listener.updatePlaylist(doomed, { name: 'C' });
  await listener.deletePlaylist(doomed);
  await phone.goOnline();
  expect(phone.trackIds(id)).toEqual(['t2', 't3']);
  expect(listener.refused()).toMatchObject([{ entries: [{ trackId: 'never' }], error: { errorType: 'NotFound' } }]);
  await listener.discard(listener.refused()[0].editId);
  expect(listener.refused()).toEqual([]);
  await expect(listener.addToPlaylist(doomed, ['t1'])).rejects.toMatchObject({ errorType: 'NotFound' });
});

it('rejects bad input at once, and names the field', async () => {
  const { listener } = await Phone.synced(catalog);
  const edits: [string, Promise<unknown>][] = [
    ['name', listener.createPlaylist({} as any)],
    ['name', listener.updatePlaylist('p', { name: 'x'.repeat(501) })],
    ['title', listener.updatePlaylist('p', { title: 'A' } as any)],
    ['trackIds', listener.addToPlaylist('p', 't1' as any)],
    ['trackIds', listener.addToPlaylist('p', ['t1', 'a"b'])],
    ['kind', listener.like('TRACK' as any, 't1')],
  ];
  const fields = await Promise.all(edits.map(([, edit]) => edit.catch((error) => error.errorInfo.field)));
  expect([fields, listener.pending()]).toEqual([edits.map(([field]) => field), []]);
});

it('keeps the entry of a deleted track, and fetches tracks again when a day old', async () => {
  const track = { id: 'brief', title: 'Brief', artistId: 'dax', duration: 1 };
  await write(catalog, 'createTrack', track);
  const { listener, network } = await Phone.synced(catalog);
  const id = await listener.createPlaylist({ name: 'Lasting' });
  await listener.addToPlaylist(id, ['brief']);
  await until(() => listener.entries(id)[0].track && listener.pending().length === 0);
  await catalog.data('mutation { deleteTrack(id: "brief") { id } }');
  await listener.sync();
  expect(listener.entries(id)[0].track?.title).toBe('Brief');

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 86_400_000, shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
  catalog.clockOffsetMs = -86_400_000;
  onTestFinished(() => void (catalog.clockOffsetMs = 0));
  await listener.sync();
  expect(listener.entries(id)).toMatchObject([{ trackId: 'brief', track: null }]);
  await write(catalog, 'createTrack', { ...track, restore: true });
  await listener.sync();
  expect(listener.entries(id)[0].track?.title).toBe('Brief');
  expect(network.sockets).toHaveLength(1);
});

it('drops its copy when the library is erased, and keeps no item that nothing names', async () => {
  const { listener, store, token } = await Phone.synced(catalog);
  await listener.addToPlaylist(await listener.createPlaylist({ name: 'Secret' }), ['t1']);
  await listener.sync();
  const other = await Phone.synced(catalog, token);
  expect(await other.listener.query('mutation { eraseLibrary }')).toEqual({ eraseLibrary: true });
  await listener.sync();
  expect(listener.playlists()).toEqual([]);
  expect([...store.values.values()].join()).not.toMatch(/Secret|Wave/);
});

it('gives the same arrays and entries until they change, and is silent about a sync that finds nothing', async () => {
  const { listener } = await Phone.synced(catalog);
  const [id, other] = [await listener.createPlaylist({ name: 'b' }), await listener.createPlaylist({ name: 'Á' })];
  await listener.addToPlaylist(id, ['t1', 't2']);
  await listener.sync();
  const [playlists, entries] = [listener.playlists(), listener.entries(id)];
  expect(playlists.map(({ name }) => name)).toEqual(['Á', 'b']);
  await listener.addToPlaylist(other, ['t3']);
  await listener.sync();
  const heard = vi.fn();
  listener.onChange(heard);
  await listener.sync();
  expect(heard).not.toHaveBeenCalled();
  expect(listener.playlists()).toBe(playlists);
  expect(listener.entries(id)).toBe(entries);
  await listener.moveEntry(entries[0].id);
  await listener.sync();
  expect(listener.entries(id)[0]).toBe(entries[1]);
});

it('reads the catalog without a token, says when it is offline, and shows in full a track that it has just read', async () => {
  const guest = await new Phone(catalog).start();
  expect(await guest.search('tides', { kinds: ['Album', 'Track'], limit: 1 })).toMatchObject([
    { kind: 'Album', item: { id: 'tides', artist: { name: 'Velvet Otter' } } },
  ]);
  expect(await guest.artist('otter')).toMatchObject({ name: 'Velvet Otter', albums: [{ title: 'Tides' }] });
  const page = await guest.artists({ limit: 1 });
  expect((await guest.artists({ nextToken: page.nextToken })).items).toMatchObject([{ id: 'otter' }]);
  expect([(await guest.albums()).items.length, await guest.album('none'), guest.playlists()]).toEqual([1, null, []]);
  await expect(guest.query('{ nothing }')).rejects.toMatchObject({ errorType: 'BadRequest' });
  await expect(guest.like('Track', 't1')).rejects.toMatchObject({ errorType: 'Unauthorized' });

  const phone = await Phone.synced(catalog);
  const { listener } = phone;
  const [{ item }] = await listener.search('wave 2');
  phone.network.cut();
  await expect(listener.album('tides')).rejects.toThrow('offline');
  await write(catalog, 'createTrack', { id: 'unread', title: 'Unread', artistId: 'dax', duration: 1 });
  const id = await listener.createPlaylist({ name: 'Offline' });
  await listener.addToPlaylist(id, ['t2', 'unread']);
  expect((await phone.start()).entries(id).map(({ track }) => track)).toEqual([item, null]);
  await phone.goOnline();
  await until(() => phone.listener.entries(id)[1].track);
});
