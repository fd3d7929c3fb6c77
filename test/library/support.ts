import { withHeaders } from '../../lib/cli/api-client.js';
import type { Catalog } from '../support/catalog.js';

export const ENTRY = 'id playlistId trackId position addedAt';
export const PLAYLIST = 'id name description createdAt updatedAt';

/** Each answers under `result`. */
export const OPERATIONS = {
  create: `mutation ($input: CreatePlaylistInput!) { result: createPlaylist(input: $input) { ${PLAYLIST} } }`,
  update: `mutation ($input: UpdatePlaylistInput!) { result: updatePlaylist(input: $input) { ${PLAYLIST} } }`,
  delete: 'mutation ($id: ID!) { result: deletePlaylist(id: $id) }',
  add: `mutation ($input: AddToPlaylistInput!) { result: addToPlaylist(input: $input) { ${ENTRY} } }`,
  move: `mutation ($id: ID!, $before: ID) { result: movePlaylistEntry(id: $id, before: $before) { ${ENTRY} } }`,
  remove: 'mutation ($ids: [ID!]!) { result: removeFromPlaylist(ids: $ids) }',
  like: 'mutation ($kind: ItemKind = TRACK, $ids: [ID!]!) { result: like(kind: $kind, ids: $ids) { kind itemId likedAt } }',
  unlike: 'mutation ($kind: ItemKind = TRACK, $ids: [ID!]!) { result: unlike(kind: $kind, ids: $ids) }',
  erase: 'mutation { result: eraseLibrary }',
  get: `query ($id: ID!) { result: getPlaylist(id: $id) { ${PLAYLIST} } }`,
  entries: `query ($id: ID!, $limit: Int, $nextToken: String) { result: getPlaylist(id: $id) { entries(limit: $limit, nextToken: $nextToken) { items { ${ENTRY} } nextToken } } }`,
  playlists: `query ($limit: Int, $nextToken: String) { result: listPlaylists(limit: $limit, nextToken: $nextToken) { items { ${PLAYLIST} } nextToken } }`,
  likes:
    'query ($kind: ItemKind = TRACK, $limit: Int, $nextToken: String) { result: listLikes(kind: $kind, limit: $limit, nextToken: $nextToken) { items { kind itemId likedAt } nextToken } }',
  areLiked: 'query ($kind: ItemKind = TRACK, $ids: [ID!]!) { result: areLiked(kind: $kind, ids: $ids) }',
  sync: `query ($cursor: String, $limit: Int) { result: syncLibrary(cursor: $cursor, limit: $limit) { playlists { ${PLAYLIST} } entries { ${ENTRY} } likes { kind itemId likedAt } deletedPlaylistIds removedEntryIds removedLikes { kind itemId } cursor hasMore } }`,
};

export type Operation = keyof typeof OPERATIONS;

/** An add of the track `t`, unless an entry is given as "id=track". */
export function adding(playlistId: string, entries: string[], before?: string) {
  const split = entries.map((entry) => entry.split('='));
  return { input: { playlistId, before, entries: split.map(([id, trackId = 't']) => ({ id, trackId })) } };
}

type Caller = { call(operation: Operation, variables?: object): Promise<any> };

/** Follows a list's tokens. */
async function allPages(user: Caller, operation: Operation, variables = {}) {
  const items: any[] = [];
  let nextToken;
  do {
    const result: any = await user.call(operation, { limit: 100, ...variables, nextToken });
    const page = result?.entries ?? result;
    items.push(...(page?.items ?? []));
    nextToken = page?.nextToken;
  } while (nextToken);
  return items;
}

/** A signed-in user of the pool. */
export async function listener(catalog: Catalog, name: string) {
  const token = await catalog.runtime.api.authenticator.userPools!.issue(name, []);
  const caller = withHeaders({ authorization: token });
  const send = (operation: Operation, variables = {}) => catalog.send(OPERATIONS[operation], variables, caller);
  const call = async (operation: Operation, variables = {}) =>
    (await catalog.data(OPERATIONS[operation], variables, caller)).result;
  const sub: string = JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString()).sub;
  return {
    sub,
    token,
    caller,
    send,
    call,
    all: (operation: Operation, variables = {}) => allPages({ call }, operation, variables),
    refusal: async (operation: Operation, variables = {}) => (await send(operation, variables)).errors?.[0],
    data: (query: string, variables = {}) => catalog.data(query, variables, caller),
    create: (id = 'p', more = {}) => call('create', { input: { id, name: id, ...more } }),
    add: (entries: string[], before?: string, playlistId = 'p') => call('add', adding(playlistId, entries, before)),
    order: async (id = 'p') => (await allPages({ call }, 'entries', { id })).map((entry) => entry.id),
    subscribe: () => catalog.subscribe('subscription { onLibraryChanged { listenerId playlistId } }', {}, caller),
    /** What the table holds for this listener. */
    rows: async () => (await catalog.rows('Libraries')).filter((row) => row.listener.S === sub),
  };
}

export type Listener = Awaited<ReturnType<typeof listener>>;

/** A copy of a library that follows `syncLibrary` as the schema says to. */
export class Device {
  cursor?: string;
  private playlists = new Map<string, any>();
  private entries = new Map<string, any>();
  private likes = new Map<string, any>();

  apply(page: any) {
    for (const playlist of page.playlists) this.playlists.set(playlist.id, playlist);
    for (const entry of page.entries) this.entries.set(entry.id, entry);
    for (const like of page.likes) this.likes.set(`${like.kind} ${like.itemId}`, like);
    for (const id of page.deletedPlaylistIds) this.playlists.delete(id);
    for (const id of page.removedEntryIds) this.entries.delete(id);
    for (const like of page.removedLikes) this.likes.delete(`${like.kind} ${like.itemId}`);
    this.cursor = page.cursor;
    return page.hasMore;
  }

  async sync(user: Caller, limit?: number) {
    while (this.apply(await user.call('sync', { cursor: this.cursor, limit })));
    return this.library();
  }

  library() {
    const by = (field: string) => (left: any, right: any) => (left[field] < right[field] ? -1 : 1);
    const entries = [...this.entries.values()].sort(by('position'));
    return {
      playlists: [...this.playlists.values()]
        .sort(by('id'))
        .map((playlist) => ({ ...playlist, entries: entries.filter(({ playlistId }) => playlistId === playlist.id) })),
      likes: [...this.likes.values()].sort(by('itemId')),
    };
  }
}

/** What the lists show, in the shape of `Device.library`. Of the likes, those of tracks. */
export async function listed(user: Caller) {
  const device = new Device();
  const playlists = await allPages(user, 'playlists');
  const entries = (await Promise.all(playlists.map(({ id }) => allPages(user, 'entries', { id })))).flat();
  const likes = await allPages(user, 'likes');
  device.apply({ playlists, entries, likes, deletedPlaylistIds: [], removedEntryIds: [], removedLikes: [] });
  return device.library();
}
