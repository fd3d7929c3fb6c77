// The three kinds of list in a library: the order of each, and what an edit does to it.
import { fold } from '../../../search/fold.js';
import { sortedBy } from '../../sorting.js';
import type { LibraryEdit } from '../edits.js';
import type { Kind, Listed, ListedTrack } from '../items.js';
import { entryKey, itemKey, playlistKey } from '../state.js';
import type { EntryFields, EntryRow, LibraryState, LikeRow, PlaylistFields, PlaylistRow } from '../state.js';
import { ShownList } from './shown-list.js';

export type Playlist = PlaylistFields;

export type PlaylistEntry = EntryFields & {
  /** Null until it has been fetched, and while the catalog lacks it. */
  readonly track: ListedTrack | null;
};

export interface Like<Name extends Kind = Kind> {
  readonly kind: Name;
  readonly itemId: string;
  /** Null until it has been fetched, and while the catalog lacks it. */
  readonly item: Listed<Name> | null;
  readonly likedAt: string;
}

export class Playlists extends ShownList<PlaylistRow, Playlist> {
  protected idOf({ id }: Playlist): string {
    return id;
  }

  protected fromRows(): Playlist[] {
    return [...this.rows.values()].map(({ type, ...playlist }) => this.element(playlist));
  }

  protected apply(playlists: Playlist[], edit: LibraryEdit, { copy }: LibraryState): void {
    if (!('playlistId' in edit)) return;
    const { playlistId: id, madeAt } = edit;
    const position = playlists.findIndex((playlist) => playlist.id === id);
    const old = playlists[position];
    if (edit.action === 'createPlaylist' && !copy.find(playlistKey(id)))
      playlists.push(this.element({ id, description: null, ...edit.values, createdAt: madeAt, updatedAt: madeAt }));
    if (edit.action === 'updatePlaylist' && old) playlists[position] = this.element({ ...old, ...edit.values });
    if (edit.action === 'deletePlaylist' && old) playlists.splice(position, 1);
  }

  protected override arrange(playlists: Playlist[]): Playlist[] {
    return sortedBy(playlists, ({ name, id }) => [fold(String(name)), id]);
  }
}

/** A removed entry stays among the elements, so that `before` can name its place. It is only hidden. */
export class Entries extends ShownList<EntryRow, PlaylistEntry> {
  private removed = new Set<string>();

  constructor(private readonly playlistId: string) {
    super();
  }

  protected idOf({ id }: PlaylistEntry): string {
    return id;
  }

  protected fromRows(state: LibraryState): PlaylistEntry[] {
    const rows = [...this.rows.values()];
    rows.sort((a, b) => ((a.position === b.position ? a.id < b.id : a.position < b.position) ? -1 : 1));
    this.removed = new Set(rows.filter(({ isRemoved }) => isRemoved).map(({ id }) => id));
    return rows.map((row) => this.entry(state, row));
  }

  protected apply(entries: PlaylistEntry[], edit: LibraryEdit, state: LibraryState): void {
    const find = (id: string | null): number => (id ? entries.findIndex((entry) => entry.id === id) : -1);
    const insert = (added: PlaylistEntry[], before: string | null): void => {
      const position = find(before);
      entries.splice(position < 0 ? entries.length : position, 0, ...added);
    };
    if (edit.action === 'addToPlaylist' && edit.playlistId === this.playlistId) {
      // A sync can bring the entries before the add is answered.
      const unstored = edit.entries.filter(({ id }) => !this.rows.has(entryKey(id)));
      const added = unstored.map((entry) => this.entry(state, { ...entry, addedAt: edit.madeAt }));
      insert(added, edit.before);
    } else if (edit.action === 'moveEntry' && edit.entryId !== edit.before && !this.removed.has(edit.entryId)) {
      const position = find(edit.entryId);
      if (position >= 0) insert(entries.splice(position, 1), edit.before);
    } else if (edit.action === 'removeEntries') {
      for (const id of edit.entryIds) this.removed.add(id);
    }
  }

  protected override arrange(entries: PlaylistEntry[]): PlaylistEntry[] {
    return this.removed.size > 0 ? entries.filter(({ id }) => !this.removed.has(id)) : entries.slice();
  }

  private entry(state: LibraryState, { id, trackId, addedAt }: Omit<EntryFields, 'playlistId'>): PlaylistEntry {
    const track = this.item(state, itemKey('Track', trackId)) as ListedTrack | null;
    return this.element({ id, playlistId: this.playlistId, trackId, track, addedAt });
  }
}

/** Newest first. */
export class Likes extends ShownList<LikeRow, Like> {
  constructor(private readonly kind: Kind) {
    super();
  }

  protected idOf({ itemId }: Like): string {
    return itemId;
  }

  protected fromRows(state: LibraryState): Like[] {
    const rows = sortedBy([...this.rows.values()], ({ likedAt, itemId }) => [likedAt, itemId]).reverse();
    return rows.map(({ itemId, likedAt }) => this.like(state, itemId, likedAt));
  }

  protected apply(likes: Like[], edit: LibraryEdit, state: LibraryState): void {
    if (!('kind' in edit) || edit.kind !== this.kind) return;
    const position = likes.findIndex(({ itemId }) => itemId === edit.itemId);
    if (edit.action === 'like' && position < 0) likes.unshift(this.like(state, edit.itemId, edit.madeAt));
    if (edit.action === 'unlike' && position >= 0) likes.splice(position, 1);
  }

  private like(state: LibraryState, itemId: string, likedAt: string): Like {
    return this.element({ kind: this.kind, itemId, item: this.item(state, itemKey(this.kind, itemId)), likedAt });
  }
}
