import { util, type Info } from '@aws-appsync/utils';
import { settledTime } from './catalog/clock.js';
import { checkLimit } from './catalog/input.js';
import type { SyncPage } from './generated/schema.js';
import type { SyncContext } from './read/changes.js';
import { BEFORE_EVERYTHING, BETWEEN_PASSES, decodeCursor, encodeCursor, type Cursor } from './read/cursor.js';
import { byteSize, withRelated } from './read/related.js';
import { MAX_LOOP, selectedRelations } from './read/selection.js';
import type { Done } from './read/stash.js';

// A handler may return 5 MB.
const BYTES_FOR_ANSWER = 4700000;

const OTHER_LISTS = ['artists', 'tracks', 'deletedArtists', 'deletedTracks'];

function showsAlias(info: Info, alias: string, fields: string): boolean {
  return util.matches('(?s).*\\b' + alias + '\\s*:\\s*(' + fields + ')\\b.*', info.selectionSetGraphQL);
}

/**
 * A client that knows nothing of albums must not pay for them, nor have its cursor moved past them. The list shows an
 * aliased field only by its alias, so the text has to tell which it is. One that a named fragment hides may be albums.
 */
function selectsAlbums(info: Info): boolean {
  const paths = info.selectionSetList;
  if (paths.length > MAX_LOOP) return true;
  const seen = OTHER_LISTS.slice(0);
  for (const path of paths) {
    const names = path.split('/');
    const name = names[0] as string;
    if (names.length > 1 && seen.indexOf(name) < 0) {
      if (name === 'albums' || name === 'deletedAlbums' || showsAlias(info, name, 'albums|deletedAlbums')) return true;
      if (!showsAlias(info, name, OTHER_LISTS.join('|'))) return true;
      seen.push(name);
    }
  }
  return false;
}

export function request(ctx: SyncContext): Done {
  const cursor = ctx.args.cursor
    ? decodeCursor(ctx.args.cursor, ctx.env)
    : { Artist: BEFORE_EVERYTHING, Album: BEFORE_EVERYTHING, Track: BEFORE_EVERYTHING, nextPass: BETWEEN_PASSES };
  // The next pass goes back over whatever was unsettled when this one began, since this one may have missed it.
  ctx.stash.cursor = cursor.nextPass === BETWEEN_PASSES ? { ...cursor, nextPass: settledTime() } : cursor;
  ctx.stash.limit = checkLimit(ctx.args.limit, 100, 500);
  ctx.stash.kinds = selectsAlbums(ctx.info) ? ['Artist', 'Album', 'Track'] : ['Artist', 'Track'];
  const none = { live: [], deleted: [] };
  ctx.stash.changes = { Artist: none, Album: none, Track: none };
  ctx.stash.hasMore = false;
  ctx.stash.relations = selectedRelations(ctx.info, 1);
  return {};
}

/** A kind that was not read starts from the beginning when it next is. */
function nextCursor(ctx: SyncContext): Cursor {
  const { cursor, hasMore, kinds } = ctx.stash;
  const next = { ...cursor, Album: BEFORE_EVERYTHING, nextPass: hasMore ? cursor.nextPass : BETWEEN_PASSES };
  for (const kind of kinds) next[kind] = hasMore ? cursor[kind] : cursor.nextPass;
  return next;
}

export function response(ctx: SyncContext): Record<keyof SyncPage, unknown> {
  const { changes } = ctx.stash;
  const room = ctx.stash.related ? BYTES_FOR_ANSWER - byteSize(changes) : 0;
  return {
    artists: changes.Artist.live,
    albums: withRelated(changes.Album.live, ctx.stash, room * 0.25),
    tracks: withRelated(changes.Track.live, ctx.stash, room * 0.75),
    deletedArtists: changes.Artist.deleted,
    deletedAlbums: changes.Album.deleted,
    deletedTracks: changes.Track.deleted,
    cursor: encodeCursor(nextCursor(ctx), ctx.env),
    hasMore: ctx.stash.hasMore,
  };
}
