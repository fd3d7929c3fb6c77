// These use real accounts, so they keep to playlists and likes of their own making, and never erase a library.
import { ApiClient, type Variables } from '../../api-client.js';
import { RealtimeClient } from '../../realtime-client.js';
import { MAKE_PLAYLIST } from '../../walkthrough.js';
import type { Account } from '../accounts.js';
import { expectEqual } from '../expect.js';
import type { Trial } from '../trial.js';

const CREATE = 'mutation ($id: ID!) { createPlaylist(input: { id: $id, name: "Verification" }) { name description } }';
const RENAME = 'mutation ($id: ID!) { updatePlaylist(input: { id: $id, name: "Renamed" }) { id } }';
const DELETE = 'mutation ($id: ID!) { deletePlaylist(id: $id) }';
const ADD = 'mutation ($input: AddToPlaylistInput!) { addToPlaylist(input: $input) { id } }';
const MOVE = 'mutation ($id: ID!, $before: ID) { movePlaylistEntry(id: $id, before: $before) { id } }';
const REMOVE = 'mutation ($ids: [ID!]!) { removeFromPlaylist(ids: $ids) }';
const LIKE = 'mutation ($kind: ItemKind!, $ids: [ID!]!) { like(kind: $kind, ids: $ids) { itemId } }';
const UNLIKE = 'mutation ($kind: ItemKind!, $ids: [ID!]!) { unlike(kind: $kind, ids: $ids) }';
const ARE_LIKED = 'query ($ids: [ID!]!) { areLiked(kind: TRACK, ids: $ids) }';
const NEWEST_LIKES = '{ listLikes(kind: TRACK, limit: 2) { items { item { id } } } }';
const PAGE = `query ($id: ID!, $nextToken: String) { getPlaylist(id: $id) {
  entries(limit: 2, nextToken: $nextToken) { items { id track { artist { name } } } nextToken } } }`;
const SYNC = `query ($cursor: String) { syncLibrary(cursor: $cursor) {
  playlists { id } entries { id } likes { itemId } deletedPlaylistIds removedEntryIds cursor hasMore } }`;
const EVENTS = 'subscription { onLibraryChanged { listenerId playlistId } }';

type Page = { items: { id: string }[]; nextToken: string | null };
type Changes = { cursor: string; hasMore: boolean } & Record<string, unknown>;

/** One account's playlist and likes, which the trial removes at its end. */
class Listener {
  readonly api: ApiClient;

  constructor(
    private readonly trial: Trial,
    readonly account: Account,
    private readonly name: string,
  ) {
    this.api = new ApiClient(trial.outputs, account.authorize);
  }

  create(id: string, query = CREATE, variables: Variables = { id }): Promise<unknown> {
    this.trial.leftovers.set(`${this.name}'s playlist ${id}`, () => this.api.request(DELETE, { id }));
    return this.api.request(query, variables);
  }

  add(playlistId: string, trackId: string, ids: string[], before?: string): Promise<unknown> {
    return this.api.request(ADD, { input: { playlistId, before, entries: ids.map((id) => ({ id, trackId })) } });
  }

  like(kind: string, ids: string[]): Promise<unknown> {
    this.trial.leftovers.set(`${this.name}'s likes of ${ids.join(', ')}`, () =>
      this.api.request(UNLIKE, { kind, ids }),
    );
    return this.api.request(LIKE, { kind, ids });
  }

  async page(id: string, nextToken?: string | null): Promise<Page | undefined> {
    return (await this.api.request<{ getPlaylist: { entries: Page } | null }>(PAGE, { id, nextToken })).getPlaylist
      ?.entries;
  }

  /** The last cursor of a whole sync, and each id in it that the trial made up, after the name of its list. */
  async sync(): Promise<{ cursor: string; found: string[] }> {
    const found = new Set<string>();
    let page: Changes | undefined;
    do {
      page = (await this.api.request<{ syncLibrary: Changes }>(SYNC, { cursor: page?.cursor })).syncLibrary;
      for (const [list, changes] of Object.entries(page)) {
        const ids = JSON.stringify(changes).matchAll(new RegExp(`"${this.trial.word}-([\\w-]+)"`, 'g'));
        for (const [, id] of ids) found.add(`${list} ${id}`);
      }
    } while (page.hasMore);
    return { cursor: page.cursor, found: [...found].sort() };
  }

  async answer(query: string, variables: Variables): Promise<string> {
    return (await this.api.send(query, variables)).errors?.[0]?.errorType ?? 'accepted';
  }

  async socket(): Promise<RealtimeClient> {
    const socket = await RealtimeClient.connect(this.trial.outputs, this.account.authorize);
    this.trial.leftovers.set(`${this.name}'s socket`, () => Promise.resolve(socket.close()));
    return socket;
  }
}

export async function library(trial: Trial): Promise<void> {
  const owner = new Listener(trial, trial.account(0), 'the listener');
  const own = (name: string): string => `${trial.word}-${name}`;
  const [id, a, b, c, d] = [own('list'), own('a'), own('b'), own('c'), own('d')];
  const artistId = await trial.createArtist();
  const [one, two] = [await trial.createTrack(artistId, 'One'), await trial.createTrack(artistId, 'Two')];

  await owner.create(id, MAKE_PLAYLIST, {
    playlistId: id,
    entries: [a, b, c].map((entry) => ({ id: entry, trackId: one })),
  });
  await owner.api.request(RENAME, { id });
  expectEqual('A resent create', await owner.create(id), { createPlaylist: { name: 'Renamed', description: null } });
  await owner.api.request(REMOVE, { ids: [b] });
  await owner.add(id, two, [d], b);
  await owner.api.request(MOVE, { id: c, before: a });
  expectEqual('A resent add', await owner.add(id, one, [a, b, c]), { addToPlaylist: [{ id: a }, { id: c }] });
  const first = await owner.page(id);
  const second = await owner.page(id, first?.nextToken);
  const entries = [c, a, d].map((entry) => ({ id: entry, track: { artist: { name: 'Verification' } } }));
  expectEqual('The playlist', [first?.items, second?.items].flat(), entries);

  await owner.like('ARTIST', [artistId]);
  await owner.like('ALBUM', [await trial.create('Album', { title: 'Verification' })]);
  await owner.like('TRACK', [two, one]);
  const likes = { listLikes: { items: [{ item: { id: one } }, { item: { id: two } }] } };
  expectEqual('The newest likes', await owner.api.request(NEWEST_LIKES), likes);

  const synced = async (): Promise<string[]> => (await owner.sync()).found.filter((each) => !each.startsWith('likes'));
  expectEqual('The sync', await synced(), [
    'entries a',
    'entries c',
    'entries d',
    'playlists list',
    'removedEntryIds b',
  ]);
  await owner.api.request(DELETE, { id });
  await trial.eventually('What is left of a deleted playlist', synced, ['deletedPlaylistIds list']);
}

export async function secondListener(trial: Trial): Promise<void> {
  const owner = new Listener(trial, trial.account(0), 'the first listener');
  const other = new Listener(trial, trial.account(1), 'the second listener');
  const [id, otherId, entry] = [`${trial.word}-list`, `${trial.word}-other`, `${trial.word}-a`];
  const trackId = await trial.createTrack(await trial.createArtist(), 'Private');
  await owner.create(id);
  await owner.add(id, trackId, [entry, `${entry}2`, `${entry}3`]);
  await owner.like('TRACK', [trackId]);
  const [page, { cursor }] = [await owner.page(id), await owner.sync()];

  expectEqual("The first listener's playlist", (await other.page(id)) ?? null, null);
  expectEqual("The first listener's like", await other.api.request(ARE_LIKED, { ids: [trackId] }), {
    areLiked: [false],
  });
  expectEqual("The second listener's sync", (await other.sync()).found, []);
  expectEqual("The answer to another's cursor", await other.answer(SYNC, { cursor }), 'BadRequest');
  expectEqual("The answer to a move of another's entry", await other.answer(MOVE, { id: entry }), 'NotFound');
  await other.create(id);
  const nextToken = page?.nextToken;
  expectEqual("The answer to another's nextToken", await other.answer(PAGE, { id, nextToken }), 'BadRequest');
  await other.api.request(REMOVE, { ids: [entry] });
  await other.api.request(DELETE, { id });
  expectEqual("The playlist after another's removals", (await owner.page(id))?.items, page?.items);
  const [asIam] = (await trial.api.send(PAGE, { id })).errors ?? [];
  expectEqual('The answer to IAM', asIam?.errorType?.replace('Exception', '') ?? 'accepted', 'Unauthorized');

  // The second listener's own event shows that its subscription was open while the first one's went by.
  await other.create(otherId);
  const change = async (listener: Listener, playlistId: string): Promise<Variables> => {
    await listener.api.request(RENAME, { id: playlistId });
    return { listenerId: listener.account.sub, playlistId };
  };
  const ownSocket = await owner.socket();
  const heard = await trial.hear({ query: EVENTS, socket: await other.socket() }, async () => {
    await trial.hear({ query: EVENTS, socket: ownSocket }, () => change(owner, id));
    return change(other, otherId);
  });
  const overheard = heard.filter(({ listenerId }) => listenerId !== other.account.sub);
  expectEqual('What the second listener heard of others', overheard, []);
}
