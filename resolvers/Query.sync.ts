import type { SyncContext } from './read/changes.js';
import { settledTime } from './catalog/clock.js';
import { BEFORE_EVERYTHING, BETWEEN_PASSES, decodeCursor, encodeCursor, type Cursor } from './read/cursor.js';
import { checkLimit } from './catalog/input.js';
import { toDeletion, type Item, type Kind } from './catalog/item.js';
import type { Done } from './read/stash.js';
import { liveItems, selectsArtist } from './read/results.js';
import type { SyncPage } from './generated/schema.js';

export function request(ctx: SyncContext): Done {
  const cursor = ctx.args.cursor
    ? decodeCursor(ctx.args.cursor, ctx.env)
    : { Artist: BEFORE_EVERYTHING, Track: BEFORE_EVERYTHING, nextPass: BETWEEN_PASSES };
  // The next pass goes back over whatever was unsettled when this one began, since this one may have missed it.
  ctx.stash.cursor = cursor.nextPass === BETWEEN_PASSES ? { ...cursor, nextPass: settledTime() } : cursor;
  ctx.stash.limit = checkLimit(ctx.args.limit, 100, 500);
  ctx.stash.items = [];
  ctx.stash.hasMore = false;
  ctx.stash.wantsArtists = selectsArtist(ctx.info, 1);
  return {};
}

function position(ctx: SyncContext, kind: Kind): string {
  return ctx.stash.items.findLast((item) => item.kind === kind)?.changeKey ?? ctx.stash.cursor[kind];
}

function nextCursor(ctx: SyncContext): Cursor {
  const { nextPass } = ctx.stash.cursor;
  return ctx.stash.hasMore
    ? { Artist: position(ctx, 'Artist'), Track: position(ctx, 'Track'), nextPass }
    : { Artist: nextPass, Track: nextPass, nextPass: BETWEEN_PASSES };
}

export function response(ctx: SyncContext): Omit<SyncPage, 'artists' | 'tracks'> & { artists: Item[]; tracks: Item[] } {
  const live = liveItems(ctx.stash);
  const deleted = ctx.stash.items.filter((item) => !!item.deletedAt);
  return {
    artists: live.filter((item) => item.kind === 'Artist'),
    tracks: live.filter((item) => item.kind === 'Track'),
    deletedArtists: deleted.filter((item) => item.kind === 'Artist').map((item) => toDeletion(item)),
    deletedTracks: deleted.filter((item) => item.kind === 'Track').map((item) => toDeletion(item)),
    cursor: encodeCursor(nextCursor(ctx), ctx.env),
    hasMore: ctx.stash.hasMore,
  };
}
