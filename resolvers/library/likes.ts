import { util } from '@aws-appsync/utils';
import type { MutationLikeArgs } from '../generated/schema.js';
import { checkIds } from './input.js';
import { likeKey } from './keys.js';
import { openLibrary, type LibraryContext } from './stash.js';

export type LikeContext<Result = unknown> = LibraryContext<
  MutationLikeArgs,
  { ids: string[]; newestLikedAt?: string },
  Result
>;

export function startLikes(ctx: LikeContext): void {
  openLibrary(ctx);
  ctx.stash.ids = checkIds(ctx.args.ids);
  ctx.stash.rowKeys = ctx.stash.ids.map((id) => likeKey(ctx.args.kind, id));
}

/**
 * A time for each new like, a millisecond apart and later than the newest so far, or ''. So `likedAt` alone gives the
 * order of likes, even within one call or when AppSync's clocks disagree.
 */
export function likeTimes(ids: string[], now: string, newest: string): string[] {
  const current = util.time.parseISO8601ToEpochMilliSeconds(now);
  const earliest = newest ? util.time.parseISO8601ToEpochMilliSeconds(newest) + 1 : current;
  const first = earliest > current ? earliest : current;
  return ids.map((_id, index) => util.time.epochMilliSecondsToISO8601(first + index));
}
