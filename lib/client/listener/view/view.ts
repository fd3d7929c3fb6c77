// What the app sees of one library. It hands each changed row to its list. Nothing is computed until the app reads.
import { Copy } from '../../store/copy.js';
import type { Kind } from '../items.js';
import { isDeleted, likeKey, type LibraryState, type Row } from '../state.js';
import { Entries, Likes, Playlists, type Like, type Playlist, type PlaylistEntry } from './lists.js';
import type { ShownList } from './shown-list.js';

export const NONE: readonly never[] = Object.freeze([]);

export class LibraryView {
  private readonly playlistList = new Playlists();
  private readonly entryLists = new Map<string, Entries>();
  private readonly likeLists = { Artist: new Likes('Artist'), Album: new Likes('Album'), Track: new Likes('Track') };
  /** The list that holds each row, by the row's key. */
  private readonly homes = new Map<string, ShownList<Row, object>>();
  private copy = new Copy<Row>();

  constructor(private readonly shared: { readonly current: LibraryState }) {}

  playlists(): readonly Playlist[] {
    return this.playlistList.read(this.catchUp());
  }

  entries(playlistId: string): readonly PlaylistEntry[] {
    const state = this.catchUp();
    return isDeleted(state, playlistId) ? NONE : this.entriesOf(playlistId).read(state);
  }

  likes(kind: Kind): readonly Like[] {
    return this.likeLists[kind].read(this.catchUp());
  }

  isLiked(kind: Kind, id: string): boolean {
    const { copy, pending } = this.shared.current;
    const last = pending.filter((edit) => 'kind' in edit && edit.kind === kind && edit.itemId === id).pop();
    return (last ? last.action : copy.find(likeKey(kind, id))?.type) === 'like';
  }

  private entriesOf(playlistId: string): Entries {
    const list = this.entryLists.get(playlistId) ?? new Entries(playlistId);
    this.entryLists.set(playlistId, list);
    return list;
  }

  private listFor(row: Row | undefined): ShownList<Row, object> | undefined {
    if (row?.type === 'entry') return this.entriesOf(row.playlistId);
    if (row?.type === 'like') return this.likeLists[row.kind];
    return row?.type === 'playlist' ? this.playlistList : undefined;
  }

  private catchUp(): LibraryState {
    const state = this.shared.current;
    if (state.copy === this.copy) return state;
    const keys = [...state.copy.keysChangedSince(this.copy).keys()];
    this.copy = state.copy;
    for (const key of keys) {
      const row = state.copy.find(key);
      const list = this.listFor(row);
      if (this.homes.get(key) !== list) this.homes.get(key)?.setRow(key, undefined);
      list?.setRow(key, row);
      if (list) this.homes.set(key, list);
      else this.homes.delete(key);
    }
    for (const list of [...this.entryLists.values(), ...Object.values(this.likeLists)]) list.noteChangedItems(keys);
    return state;
  }
}
