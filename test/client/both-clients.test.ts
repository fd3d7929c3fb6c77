import 'fake-indexeddb/auto';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { connect, connectListener } from '../../lib/client/index.js';
import { useCatalog } from '../support/catalog.js';
import { newUser, until } from './listener/phone.js';
import { Network } from './network.js';
import { MemoryStore, write } from './support.js';

const catalog = useCatalog('all');
let network: Network;
let errors: any[];
let token: string;

const CLIENTS = {
  connect: {
    open: connect,
    signIn: async () => catalog.outputs.EditorToken!,
    edit: (client: any, name: string) => client.createArtist({ name }),
    editElsewhere: (name: string) => write(catalog, 'createArtist', { name }),
    shown: (client: any) => client.artists(),
  },
  connectListener: {
    open: connectListener,
    signIn: () => newUser(catalog),
    edit: (client: any, name: string) => client.createPlaylist({ name }),
    editElsewhere: (name: string) =>
      catalog.data(
        `mutation { createPlaylist(input: { name: "${name}" }) { id } }`,
        {},
        withHeaders({ authorization: token }),
      ),
    shown: (client: any) => client.playlists(),
  },
};

describe.each(Object.entries(CLIENTS))('%s', (_, { open, signIn, edit, editElsewhere, shown }) => {
  beforeEach(async () => {
    [network, errors, token] = [new Network(), [], await signIn()];
    // These run last to first, so this comes after the clients are closed.
    onTestFinished(() => void vi.unstubAllGlobals());
  });

  async function connected(options: object = { store: new MemoryStore() }) {
    const { fetch, WebSocket } = network;
    const onError = (error: Error) => errors.push(error);
    const client = await open(
      { data: { url: catalog.outputs.GraphqlUrl } },
      { token, fetch, WebSocket, onError, ...options },
    );
    onTestFinished(() => client.close());
    await until(() => client.status().connected && client.status().syncedAt);
    return client;
  }

  const shows = (client: object, name: string) => shown(client).some((item: any) => item.name === name);

  it.each(['reconnect()', 'visibilitychange'])('replaces a socket that died without closing, on %s', async (cause) => {
    const window = new EventTarget();
    vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
    vi.stubGlobal('removeEventListener', window.removeEventListener.bind(window));
    vi.stubGlobal('document', { hidden: false });
    const client = await connected();
    network.sockets[0].pause();
    await editElsewhere(`Missed before ${cause}`);
    if (cause === 'reconnect()') await client.reconnect();
    else window.dispatchEvent(new Event(cause));
    await until(() => shows(client, `Missed before ${cause}`) && client.status().connected);

    const event = new Promise((resolve) =>
      network.sockets[1].on('message', (text) => /"data"/.test(`${text}`) && resolve(0)),
    );
    await Promise.all([event, editElsewhere(`Heard after ${cause}`)]);
    await until(() => shows(client, `Heard after ${cause}`));
    expect([network.sockets.length, errors]).toEqual([2, []]);
  });

  it('resolves reconnect() offline, and after it is closed', async () => {
    const client = await connected();
    network.cut();
    await client.reconnect();
    await client.close();
    network.isUp = true;
    await client.reconnect();
    expect([network.sockets.length, client.status().connected]).toEqual([1, false]);
  });

  it('warns once, at the first edit, when it has neither a store nor IndexedDB', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await edit(await connected({ name: 'lasting' }), 'Lasting');
    vi.stubGlobal('indexedDB', undefined);
    const client = await connected({});
    expect(warn).not.toHaveBeenCalled();
    for (const name of ['One', 'Two']) await edit(client, name);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('will not last')]]);
  });

  it('hands the app its unsent edits when the site data is cleared, and goes on after reconnect()', async () => {
    const client = await connected({ name: 'cleared' });
    network.cut();
    await edit(client, 'Unsent');
    const edits = client.pending();
    indexedDB.deleteDatabase('music-catalog');
    const error = await until(() => errors.find(({ errorType }) => errorType === 'StoreCleared'));
    expect(error).toMatchObject({ errorInfo: { edits } });
    network.isUp = true;
    await client.reconnect();
    await edit(client, 'Later');
    await client.sync();
    expect([shows(client, 'Later'), client.pending()]).toEqual([true, []]);
  });

  it('keeps its edits while the authorizer fails, and sends them once it works', async () => {
    const failure = { errorType: 'AuthorizerFailureException', message: 'The token could not be checked. Try again.' };
    let isFailing = false;
    const fetch = async (url: string, init: object) =>
      isFailing ? Response.json({ errors: [failure] }, { status: 500 }) : network.fetch(url, init);
    const client = await connected({ store: new MemoryStore(), fetch });
    isFailing = true;
    await edit(client, 'Patient');
    await expect(client.sync()).rejects.toMatchObject(failure);
    expect([client.pending().length, client.refused()]).toEqual([1, []]);
    isFailing = false;
    await until(() => client.pending().length === 0);
    expect([shows(client, 'Patient'), client.refused()]).toEqual([true, []]);
  });
});
