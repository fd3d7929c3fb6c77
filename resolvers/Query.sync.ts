import { settledTime } from './catalog/clock.js';
import { checkLimit } from './catalog/input.js';
import type { SyncPage } from './generated/schema.js';
import type { SyncContext } from './read/changes.js';
import { BEFORE_EVERYTHING, BETWEEN_PASSES, decodeCursor, encodeCursor, type Cursor } from './read/cursor.js';
import { byteSize, withRelated } from './read/related.js';
import { selectedRelations } from './read/selection.js';
import type { Done } from './read/stash.js';
import { selectsAlbums } from './read/sync-selection.js';

// A handler may return 5 MB.
const BYTES_FOR_ANSWER = 4700000;

export function request(ctx: SyncContext): Done {
  const cursor = ctx.args.cursor
    ? decodeCursor(ctx.args.cursor, ctx.env)
    : { Artist: BEFORE_EVERYTHING, Album: BEFORE_EVERYTHING, Track: BEFORE_EVERYTHING, nextPass: BETWEEN_PASSES };
  // The next pass goes back over whatever was unsettled when this one began, since this one may have missed it.
  ctx.stash.cursor = cursor.nextPass === BETWEEN_PASSES ? { ...cursor, nextPass: settledTime() } : cursor;
  ctx.stash.limit = checkLimit(ctx.args.limit, 100, 500);
  ctx.stash.albums = selectsAlbums(ctx.info);
  const none = { live: [], deleted: [] };
  ctx.stash.changes = { Artist: none, Album: none, Track: none };
  ctx.stash.hasMore = false;
  ctx.stash.relations = selectedRelations(ctx.info, 1);
  return {};
}

/** Albums that the client may not have received start from the beginning when they are next read. */
function nextCursor(ctx: SyncContext): Cursor {
  const { albums, cursor, hasMore } = ctx.stash;
  if (hasMore) return { ...cursor, Album: albums === 'no' ? BEFORE_EVERYTHING : cursor.Album };
  const start = cursor.nextPass;
  return { Artist: start, Album: albums === 'yes' ? start : BEFORE_EVERYTHING, Track: start, nextPass: BETWEEN_PASSES };
}

export function response(ctx: SyncContext): Record<keyof SyncPage, unknown> {
  const { changes } = ctx.stash;
  const room = ctx.stash.related ? BYTES_FOR_ANSWER - byteSize(changes) : 0;
  // A named fragment can hide `artists: albums`. Null then fails the request, where an empty list would be believed.
  const hasAlbums = ctx.stash.albums !== 'no';
  return {
    artists: changes.Artist.live,
    albums: hasAlbums ? withRelated(changes.Album.live, ctx.stash, room * 0.25) : null,
    tracks: withRelated(changes.Track.live, ctx.stash, room * 0.75),
    deletedArtists: changes.Artist.deleted,
    deletedAlbums: hasAlbums ? changes.Album.deleted : null,
    deletedTracks: changes.Track.deleted,
    cursor: encodeCursor(nextCursor(ctx), ctx.env),
    hasMore: ctx.stash.hasMore,
  };
}
