// What is stored for one listener. The copy holds the server's library, and the catalog items that it names. Its rows
// and their keys are part of the stored format.
import type { Copy } from '../store/copy.js';
import { emptyState, type Format, type StoredState } from '../store/format.js';
import { deletes, type LibraryEdit, type RefusedLibraryEdit } from './edits.js';
import type { Kind, Listed } from './items.js';

export type PlaylistFields = Readonly<{
  id: string;
  name: string;
  description: string | null;
  createdAt: string;
  /** Of the name and description. An entry does not change it. */
  updatedAt: string;
}>;

export type EntryFields = Readonly<{ id: string; playlistId: string; trackId: string; addedAt: string }>;

export type PlaylistRow = PlaylistFields & { type: 'playlist' };

/** A removed entry keeps its position, because a later edit may still name it as `before`. */
export type EntryRow = EntryFields & { type: 'entry'; position: string; isRemoved?: true };

export type LikeRow = { type: 'like'; kind: Kind; itemId: string; likedAt: string };

/** `item` is null if the catalog has no such item now. `fetchedAt` is by the device's clock. */
export type ItemRow = { type: 'item'; item: Listed | null; fetchedAt: number };

/** A deleted playlist's row stays, since one of its entries can still arrive. A removed like's is soon tidied away. */
export type Row = PlaylistRow | EntryRow | LikeRow | ItemRow | { type: 'deleted playlist' | 'removed like' };

export type KeyedRow = readonly [key: string, row: Row];

export const playlistKey = (id: string): string => `playlist ${id}`;
export const entryKey = (id: string): string => `entry ${id}`;
export const likeKey = (kind: Kind, id: string): string => `like ${kind} ${id}`;
export const itemKey = (kind: Kind, id: string): string => `${kind} ${id}`;

export interface LibraryState extends StoredState<Row> {
  readonly pending: readonly LibraryEdit[];
  readonly refused: readonly RefusedLibraryEdit[];
  /**
   * A random id, new with each answer to an edit. Rows have no version, so this is how a tab learns that another has
   * stored an answer while its own request was under way.
   */
  readonly answerId: string;
}

export function withRows(copy: Copy<Row>, rows: readonly KeyedRow[]): Copy<Row> {
  // A sync repeats recent changes, and those must not cause a write.
  return copy.withRows(rows, (row, held) => JSON.stringify(row) !== JSON.stringify(held));
}

export function isDeleted({ copy, pending }: LibraryState, playlistId: string): boolean {
  return copy.find(playlistKey(playlistId))?.type === 'deleted playlist' || deletes(pending, playlistId);
}

export function heldItem(copy: Copy<Row>, key: string): ItemRow | undefined {
  return copy.find(key) as ItemRow | undefined;
}

export const LIBRARY_FORMAT: Format<LibraryState, Pick<LibraryState, 'answerId'>> = {
  version: 1,
  // As long as any later id, so that a full store can still take the change.
  blank: () => ({ ...emptyState<Row>(), answerId: '0'.repeat(32) }),
  headerOf: ({ answerId }) => ({ answerId }),
  stateOf: (common, { answerId }) => ({ ...(common as LibraryState), answerId }),

  splitAnswers(saved, { pending, refused, answerId, copy, cursor }) {
    // If a tab has synced or sent since, these rows may be outdated, and the next sync brings them anyway.
    const isUnchanged = (state: LibraryState): boolean => state.answerId === answerId && state.copy === saved.copy;
    return {
      queue: { pending, refused, answerId },
      addRows: (state) => (isUnchanged(state) ? { copy, cursor } : {}),
    };
  },
};
