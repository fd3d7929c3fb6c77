import { newStamp, requireRefused } from '../live/edits.js';
import { randomId } from '../store/random-id.js';
import { CatalogError } from '../transport/ask.js';
import type { Transport } from '../transport/transport.js';
import type { Account } from './account.js';
import { CatalogApi } from './catalog-api.js';
import { checkId, checkIds, inCalls, playlistValues } from './edits.js';
import type { Action, LibraryEdit, NewPlaylist, PlaylistChanges, RefusedLibraryEdit } from './edits.js';
import { checkKind, type Kind } from './items.js';
import type { Surroundings } from './library.js';
import { itemKeysIn } from './named-items.js';
import { heldItem, isDeleted, withRows, type KeyedRow, type LibraryState } from './state.js';
import type { Like, Playlist, PlaylistEntry } from './view/lists.js';
import { NONE } from './view/view.js';

export interface ListenerStatus {
  /** Whether the library is getting events over its socket. */
  readonly connected: boolean;
  /** When the last whole sync ended, by the device's clock. Null before the first. */
  readonly syncedAt: string | null;
  /** The `sub` of the listener whose library is open. Null while there is none. */
  readonly listenerId: string | null;
}

/** `before` names the entry to go in front of. Without it, entries go at the end. */
type Placement = { readonly before?: string | null };

const checkBefore = ({ before }: Placement): string | null => (before ? checkId('before', before) : null);

function requirePlaylist(state: LibraryState, edit: Action): void {
  if ((edit.action === 'updatePlaylist' || edit.action === 'addToPlaylist') && isDeleted(state, edit.playlistId))
    throw new CatalogError('NotFound', `Playlist "${edit.playlistId}" was deleted.`, { id: edit.playlistId });
}

/**
 * A listener's playlists and likes, kept on the device, and the catalog, read from the API. A read of the library returns
 * the same array until its result changes. An edit shows at once, and its promise resolves when it is in the store.
 */
export class Listener extends CatalogApi {
  private lastStatus?: ListenerStatus;

  /** Apps call `connectListener`. */
  constructor(
    private readonly account: Account,
    private readonly transport: Transport,
    private readonly surroundings: Surroundings,
  ) {
    super(transport.http);
  }

  /** By name. */
  playlists(): readonly Playlist[] {
    return this.account.library?.view.playlists() ?? NONE;
  }

  entries(playlistId: string): readonly PlaylistEntry[] {
    return this.account.library?.view.entries(playlistId) ?? NONE;
  }

  /** Newest first. */
  likes<Name extends Kind>(kind: Name): readonly Like<Name>[] {
    checkKind(kind);
    return (this.account.library?.view.likes(kind) ?? NONE) as readonly Like<Name>[];
  }

  isLiked(kind: Kind, id: string): boolean {
    checkKind(kind);
    return this.account.library?.view.isLiked(kind, id) ?? false;
  }

  /** The edits that the API has not answered, in the order that they are sent. */
  pending(): readonly LibraryEdit[] {
    // Frozen, since an app that reversed it in place would reverse the queue.
    return Object.freeze(this.account.library?.state.current.pending ?? NONE);
  }

  /** The edits that were turned down, oldest first. Each stays until it is discarded. */
  refused(): readonly RefusedLibraryEdit[] {
    return Object.freeze(this.account.library?.state.current.refused ?? NONE);
  }

  status(): ListenerStatus {
    const { link, state, listenerId = null } = this.account.library ?? {};
    const status = { connected: !!link?.isConnected, syncedAt: state?.current.syncedAt ?? null, listenerId };
    if (JSON.stringify(status) !== JSON.stringify(this.lastStatus)) this.lastStatus = Object.freeze(status);
    return this.lastStatus as ListenerStatus;
  }

  /** Calls the listener when any read of the library may have a new result. Returns a function that stops this. */
  onChange(listener: () => void): () => void {
    return this.surroundings.changes.listen(listener);
  }

  /** Resolves to the playlist's id. */
  async createPlaylist(playlist: NewPlaylist): Promise<string> {
    const playlistId = randomId();
    const values = this.checked({ ...playlist, name: playlist?.name ?? null });
    await this.queue([{ action: 'createPlaylist', playlistId, values }]);
    return playlistId;
  }

  async updatePlaylist(id: string, changes: PlaylistChanges): Promise<void> {
    await this.queue([{ action: 'updatePlaylist', playlistId: checkId('id', id), values: this.checked(changes) }]);
  }

  async deletePlaylist(id: string): Promise<void> {
    await this.queue([{ action: 'deletePlaylist', playlistId: checkId('id', id) }]);
  }

  /** Resolves to the ids of the new entries. */
  async addToPlaylist(id: string, trackIds: readonly string[], placement: Placement = {}): Promise<string[]> {
    const add = { action: 'addToPlaylist', playlistId: checkId('id', id), before: checkBefore(placement) } as const;
    const all = checkIds('trackIds', trackIds).map((trackId) => ({ id: randomId(), trackId }));
    await this.queue(inCalls(all).map((entries) => ({ ...add, entries })));
    return all.map((entry) => entry.id);
  }

  async moveEntry(id: string, placement: Placement = {}): Promise<void> {
    await this.queue([{ action: 'moveEntry', entryId: checkId('id', id), before: checkBefore(placement) }]);
  }

  async removeEntries(ids: readonly string[]): Promise<void> {
    await this.queue(inCalls(checkIds('ids', ids)).map((entryIds) => ({ action: 'removeEntries', entryIds })));
  }

  async like(kind: Kind, id: string): Promise<void> {
    await this.queue([{ action: 'like', kind: checkKind(kind), itemId: checkId('id', id) }]);
  }

  async unlike(kind: Kind, id: string): Promise<void> {
    await this.queue([{ action: 'unlike', kind: checkKind(kind), itemId: checkId('id', id) }]);
  }

  /** Forgets a refused edit. */
  async discard(editId: string): Promise<void> {
    const { state } = await this.account.requireLibrary();
    await state.changeIfOpen(({ refused }) => {
      const unwanted = requireRefused(refused, editId);
      return { refused: refused.filter((edit) => edit !== unwanted) };
    });
  }

  /** Asks for the token, fetches what has changed, and sends the pending edits. Rejects if that is cut short. */
  sync(): Promise<void> {
    return this.account.withTokensLibrary(({ exchange }) => exchange.sync());
  }

  /** Asks for the token, opens a new socket and syncs. Call it after a sign-in, and when the app returns. It never rejects. */
  async reconnect(): Promise<void> {
    if (this.account.isClosed) return;
    await this.account.withTokensLibrary(({ link }) => link.reconnect()).catch(this.surroundings.onError);
  }

  /** Closes the socket, and removes the listener's library and edits, sent or not, from the device. */
  signOut(): Promise<void> {
    return this.account.signOut();
  }

  /** Ends the client's sockets, timers and locks. Its pending edits stay in the store. */
  close(): Promise<void> {
    this.transport.close();
    return this.account.close();
  }

  private checked<Values extends PlaylistChanges>(values: Values): Values {
    return playlistValues(values, this.surroundings.options.validate ?? true);
  }

  /** The actions are stored together or not at all, with those of their items that the app has just read. */
  private async queue(actions: Action[]): Promise<void> {
    // Nothing is awaited while a library is open, so that the edit shows before this returns.
    const { state, link } = this.account.library ?? (await this.account.requireLibrary());
    this.account.requireOpen();
    const edits = actions.map((action) => Object.freeze({ ...action, ...newStamp() }));
    const lacking = actions.flatMap(itemKeysIn).filter((key) => !heldItem(state.current.copy, key)?.item);
    const rows = lacking.flatMap((key): KeyedRow[] => {
      const row = this.recentItem(key);
      return row ? [[key, row]] : [];
    });
    await state.changeIfOpen((current) => {
      for (const edit of edits) requirePlaylist(current, edit);
      return { pending: [...current.pending, ...edits], copy: withRows(current.copy, rows) };
    });
    this.surroundings.device.warnIfEditsWillNotLast();
    link.sendSoon();
    if (rows.length < lacking.length) link.syncSoon();
  }
}
