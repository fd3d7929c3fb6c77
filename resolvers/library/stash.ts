import { util, type AppSyncIdentityCognito, type Context } from '@aws-appsync/utils';
import type { Failure } from '../catalog/errors.js';
import type { ItemKind } from '../generated/schema.js';
import type { ReadStash } from '../read/stash.js';

/** A row of the Libraries table. `keys.ts` describes the keys. A tombstone has `deletedAt`, and no `orderKey`. */
type Stored = { [field: string]: unknown; rowKey: string; orderKey?: string; changeKey?: string; deletedAt?: string };

/** `description` is '' where there is none. */
export type PlaylistRow = Stored & { type: 'playlist'; id: string; description?: string };

export type EntryRow = Stored & {
  type: 'entry';
  id: string;
  playlistId: string;
  trackId: string;
  position: string;
  /** The run of the call that added it, which a move leaves alone. */
  run: string;
  /** Its seat in that call, and the call's last seat. */
  seats: string;
};

export type LikeRow = Stored & { type: 'like'; kind: ItemKind; itemId: string; likedAt: string };

export type ErasureRow = Stored & { type: 'erasure'; erasedAt: string };

export type Row = PlaylistRow | EntryRow | LikeRow | ErasureRow;

/** The catalog items that the rows name are read as in any other pipeline, through `keys` and `items`. */
export type LibraryStash = ReadStash & {
  listener: string;
  /** The rows for `readLibrary` to read. */
  rowKeys: string[];
  /** The rows that were read or written. Of two with one key, the first is the newer. */
  rows: Row[];
  /** Whether the query may select the rows' catalog items. */
  wantsItems?: boolean;
  /** The one playlist that the request is about. */
  playlistId?: string;
  /** Whether a write changed the library, or failed and may have. */
  mayHaveChanged?: boolean;
  /** The change key that an update gave its row. */
  changeKey?: string;
  /** Held back until the event has been sent. */
  failure?: Failure;
};

export type LibraryContext<Args = unknown, Stash = unknown, Result = unknown> = Context<
  Args,
  LibraryStash & Stash,
  undefined,
  undefined,
  Result
>;

/** The schema's directives admit only the pool's users. This holds even if one of them is loosened. */
export function listenerOf(ctx: Pick<Context, 'identity'>): string {
  if (util.authType() !== 'User Pool Authorization') util.unauthorized();
  return (ctx.identity as AppSyncIdentityCognito).sub;
}

/** Every library pipeline begins with this, and no key is made from any other owner. */
export function openLibrary(ctx: Pick<LibraryContext, 'identity' | 'stash'>): void {
  ctx.stash.listener = listenerOf(ctx);
  ctx.stash.rowKeys = [];
  ctx.stash.rows = [];
}

/** Tombstone or not. */
export function storedRow(stash: LibraryStash, rowKey: string): Row | null {
  return stash.rows.find((row) => row.rowKey === rowKey) ?? null;
}

export function liveRow(stash: LibraryStash, rowKey: string): Row | null {
  const row = storedRow(stash, rowKey);
  return row && !row.deletedAt ? row : null;
}
