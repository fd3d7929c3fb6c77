import { onTestFinished, vi } from 'vitest';
import { withHeaders } from '../../../lib/cli/api-client.js';
import { connectListener, type Listener, type ListenerOptions } from '../../../lib/client/index.js';
import type { Catalog } from '../../support/catalog.js';
import { Network } from '../network.js';
import { MemoryStore, write } from '../support.js';

let lastUser = 0;

export const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 20_000, interval: 10 });

/** The token of a listener with an empty library. */
export function newUser(catalog: Catalog) {
  return catalog.runtime.api.authenticator.userPools!.issue(`listener-${++lastUser}`, []);
}

/** The album `tides` by `otter`, with the tracks `t1` to `t4`. The first features `dax`. */
export async function addTides(catalog: Catalog) {
  await write(catalog, 'createArtist', { id: 'otter', name: 'Velvet Otter' });
  await write(catalog, 'createArtist', { id: 'dax', name: 'Dax Morrow' });
  const imageUrl = 'https://example.com/tides.png';
  await write(catalog, 'createAlbum', { id: 'tides', title: 'Tides', artistId: 'otter', imageUrl });
  for (const trackNumber of [1, 2, 3, 4]) {
    await write(catalog, 'createTrack', {
      id: `t${trackNumber}`,
      title: `Wave ${trackNumber}`,
      artistId: 'otter',
      albumId: 'tides',
      trackNumber,
      duration: 200,
      audioUrl: `https://example.com/${trackNumber}.mp3`,
      featuredArtistIds: trackNumber === 1 ? ['dax'] : null,
    });
  }
}

/** A library as the API lists it, in the shape of `shownLibrary`. */
export async function serverLibrary(catalog: Catalog, token: string) {
  const likes = (kind: string) => `${kind}: listLikes(kind: ${kind.toUpperCase()}, limit: 100) { items { itemId } }`;
  const data = await catalog.data(
    `{ listPlaylists(limit: 100) { items { id name entries(limit: 100) { items { id trackId } } } }
       ${['Artist', 'Album', 'Track'].map(likes)} }`,
    {},
    withHeaders({ authorization: token }),
  );
  return {
    playlists: data.listPlaylists.items.map((playlist: any) => ({ ...playlist, entries: playlist.entries.items })),
    likes: ['Artist', 'Album', 'Track'].flatMap((kind) => data[kind].items.map(({ itemId }: any) => itemId)),
  };
}

export function shownLibrary(listener: Listener) {
  const entriesOf = (id: string) => listener.entries(id).map(({ id, trackId }) => ({ id, trackId }));
  return {
    playlists: listener.playlists().map(({ id, name }) => ({ id, name, entries: entriesOf(id) })),
    likes: (['Artist', 'Album', 'Track'] as const).flatMap((kind) => listener.likes(kind).map(({ itemId }) => itemId)),
  };
}

/** A listener's app, with a store, a network and a token that the test can change. */
export class Phone {
  listener!: Listener;
  store = new MemoryStore();
  readonly network = new Network();
  readonly errors: any[] = [];

  constructor(
    private readonly catalog: Catalog,
    public token?: string,
  ) {}

  /** A phone that has synced, by default that of a new user. */
  static async synced(catalog: Catalog, token?: string) {
    const phone = new Phone(catalog, token ?? (await newUser(catalog)));
    const listener = await phone.start();
    await until(() => listener.status().connected && listener.status().syncedAt);
    return phone;
  }

  async start(options: ListenerOptions = {}) {
    await this.listener?.close();
    const { GraphqlUrl: url, ApiKey: api_key } = this.catalog.outputs;
    const { fetch, WebSocket } = this.network;
    // A real WebSocket does not throw when it is made offline.
    const onError = (error: Error) => error.message === 'No network.' || this.errors.push(error);
    const own = { token: () => this.token, store: this.store, onError };
    const listener = await connectListener({ data: { url, api_key } }, { fetch, WebSocket, ...own, ...options });
    onTestFinished(() => listener.close());
    return (this.listener = listener);
  }

  async goOnline() {
    this.network.isUp = true;
    await this.listener.reconnect();
    await until(() => this.listener.pending().length === 0);
  }

  trackIds(playlistId: string) {
    return this.listener.entries(playlistId).map(({ trackId }) => trackId);
  }
}
