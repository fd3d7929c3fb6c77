import { settledTime } from './catalog/clock.js';
import { checkLimit } from './catalog/input.js';
import type { LibraryPage } from './generated/schema.js';
import { decodeCursor, encodeCursor, NEVER_ERASED, type SyncContext } from './library/cursor.js';
import { ERASURE_KEY } from './library/keys.js';
import { toPlaylist } from './library/playlists.js';
import { openLibrary, type Row } from './library/stash.js';
import { BEFORE_EVERYTHING, BETWEEN_PASSES } from './read/cursor.js';
import { relationsInText, textMaySelect } from './read/selection.js';
import type { Done } from './read/stash.js';

export function request(ctx: SyncContext): Done {
  openLibrary(ctx);
  const cursor = ctx.args.cursor
    ? decodeCursor(ctx, ctx.args.cursor)
    : { erasedAt: NEVER_ERASED, nextPass: BETWEEN_PASSES, after: BEFORE_EVERYTHING };
  // A slow write can land behind this pass, so the next one goes back over whatever was unsettled when this one began.
  ctx.stash.cursor = cursor.nextPass === BETWEEN_PASSES ? { ...cursor, nextPass: settledTime() } : cursor;
  ctx.stash.limit = checkLimit(ctx.args.limit, 100, 100);
  ctx.stash.rowKeys = [ERASURE_KEY];
  ctx.stash.wantsItems = textMaySelect(ctx.info, 'track|item');
  ctx.stash.relations = relationsInText(ctx.info);
  return {};
}

export function response(ctx: SyncContext): Record<keyof LibraryPage, unknown> {
  const { cursor, hasMore, rows } = ctx.stash;
  const live: Record<string, Row[]> = { playlist: [], entry: [], like: [] };
  const gone: Record<string, unknown[]> = { playlist: [], entry: [], like: [] };
  for (const row of rows) {
    if (row.deletedAt) (gone[row.type] as unknown[]).push(row.type === 'like' ? row : row.id);
    else (live[row.type] as Row[]).push(row.type === 'playlist' ? toPlaylist(row) : row);
  }
  const next = hasMore
    ? { ...cursor, after: (rows[rows.length - 1] as Row).changeKey as string }
    : { ...cursor, after: cursor.nextPass, nextPass: BETWEEN_PASSES };
  return {
    playlists: live.playlist,
    entries: live.entry,
    likes: live.like,
    deletedPlaylistIds: gone.playlist,
    removedEntryIds: gone.entry,
    removedLikes: gone.like,
    cursor: encodeCursor(ctx, next),
    hasMore,
  };
}
