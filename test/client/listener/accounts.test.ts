import { beforeAll, expect, it } from 'vitest';
import { useCatalog } from '../../support/catalog.js';
import { write } from '../support.js';
import { addTides, newUser, Phone, serverLibrary, until } from './phone.js';

const catalog = useCatalog('all');
const likesOf = async (token: string) => (await serverLibrary(catalog, token)).likes;

beforeAll(() => addTides(catalog));

it.each(['reconnect', 'sync', 'nothing'] as const)(
  "holds one listener's edits while another is signed in, when the app calls %s",
  async (call) => {
    const phone = await Phone.synced(catalog);
    const { listener } = phone;
    const [first, second] = [phone.token!, await newUser(catalog)];
    const { listenerId } = listener.status();
    phone.network.cut();
    await listener.like('Track', 't1');

    [phone.token, phone.network.isUp] = [second, true];
    if (call === 'nothing')
      await until(() => listener.status().listenerId !== listenerId && listener.status().syncedAt);
    else await listener[call]();
    expect([listener.pending(), listener.likes('Track')]).toEqual([[], []]);
    await listener.like('Track', 't2');
    await until(() => listener.pending().length === 0);
    expect([await likesOf(first), await likesOf(second)]).toEqual([[], ['t2']]);

    phone.token = first;
    await phone.goOnline();
    expect([await likesOf(first), await likesOf(second), phone.errors]).toEqual([['t1'], ['t2'], []]);
  },
);

it("shows the last listener's library when it starts without a token, and never to the next one", async () => {
  const phone = await Phone.synced(catalog);
  const owner = phone.token!;
  await phone.listener.like('Track', 't1');
  await phone.listener.sync();

  await phone.start({ token: () => Promise.reject(new Error('The token cannot be renewed offline.')) });
  await phone.listener.like('Track', 't2');
  phone.token = undefined;
  const tokenless = await phone.start();
  await expect(tokenless.sync()).rejects.toThrow('Sign in');
  expect([tokenless.likes('Track').length, tokenless.pending().length, tokenless.refused()]).toEqual([2, 1, []]);

  phone.network.cut();
  phone.token = await newUser(catalog);
  expect((await phone.start()).likes('Track')).toEqual([]);
  phone.token = owner;
  await phone.goOnline();
  expect(await likesOf(owner)).toEqual(['t2', 't1']);
});

it('leaves nothing on the device after signOut, in any tab, and opens the next library on reconnect', async () => {
  const phone = await Phone.synced(catalog);
  const tab = Object.assign(new Phone(catalog, phone.token), { store: phone.store });
  await tab.start();
  await phone.listener.createPlaylist({ name: 'Mine' });
  await until(() => tab.listener.playlists().length === 1 && tab.listener.pending().length === 0);

  await phone.listener.signOut();
  const sockets = [...phone.network.sockets, ...tab.network.sockets];
  await until(() => !tab.listener.status().listenerId && sockets.every(({ readyState }) => readyState === 3));
  expect([phone.listener.playlists(), tab.listener.playlists(), phone.store.values.size]).toEqual([[], [], 0]);
  expect((await phone.listener.album('tides'))?.tracks).toHaveLength(4);
  await phone.listener.reconnect();
  expect(phone.listener.playlists()).toMatchObject([{ name: 'Mine' }]);
});

it("gets no event for another listener's like, or for a write to the catalog", async () => {
  const [phone, other] = [await Phone.synced(catalog), await Phone.synced(catalog)];
  const events: string[] = [];
  phone.network.sockets[0].on('message', (text) => `${text}`.includes('"type":"data"') && events.push(`${text}`));
  await write(catalog, 'updateTrack', { id: 't1', genre: 'Ambient' });
  await other.listener.like('Track', 't1');
  await other.listener.sync();
  // A socket's messages come in order, so this event comes after any that leaked.
  await phone.listener.like('Track', 't2');
  await until(() => events.length > 0);
  expect(events).toEqual([expect.stringContaining(phone.listener.status().listenerId!)]);
});

it('will not open a library that a newer client has stored', async () => {
  const phone = await Phone.synced(catalog);
  await phone.listener.close();
  const key = `music-catalog/listener/${phone.listener.status().listenerId}`;
  const root = JSON.parse(phone.store.values.get(key)!);
  expect(root.format).toBe(1);
  phone.store.values.set(key, JSON.stringify({ ...root, format: 2 }));
  await expect(phone.start()).rejects.toThrow(`"${key}" in the store is damaged or from a newer client`);
});
