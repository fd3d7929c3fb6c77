import { reportTruncation } from '../catalog/errors.js';
import { checkLimit } from '../catalog/input.js';
import type { Item } from '../catalog/item.js';
import type { ArtistTracksArgs } from '../generated/schema.js';
import type { Listing } from './indexes.js';
import { remember } from './related.js';
import { liveItems } from './results.js';
import { selectedRelations } from './selection.js';
import type { Done, ReadContext } from './stash.js';

export type ListContext<Args = ArtistTracksArgs> = ReadContext<Args, unknown, Item | undefined>;

const MAX_ITEMS = 500;

/** One item more than can be returned shows whether the list goes on. */
const WHOLE_LIST = 501;

export function startList(ctx: ListContext, listing: Listing, forward: boolean): Done {
  const limit = checkLimit(ctx.args.limit, WHOLE_LIST, MAX_ITEMS);
  if (listing) ctx.stash.query = { ...listing, limit, forward };
  const relations = selectedRelations(ctx.info, 0);
  ctx.stash.relations = relations;
  // The items of a nested list refer back to its parent.
  if (ctx.source && relations.length > 0) remember(ctx.stash, [ctx.source]);
  return {};
}

/** Reads the whole list whatever the limit, which could fall among items that `withTiesByTitle` has yet to order. */
export function startListWithTies(ctx: ListContext, listing: Listing, forward: boolean): Done {
  startList(ctx, listing, forward);
  if (ctx.stash.query) ctx.stash.query = { ...ctx.stash.query, limit: WHOLE_LIST };
  return {};
}

export function finishList(ctx: ListContext, things: string, remedy: string): Item[] {
  const limit = ctx.args.limit ?? WHOLE_LIST;
  const items = liveItems(ctx.stash).slice(0, limit);
  const reachedOneMegabyte = !!ctx.stash.nextToken && items.length < limit;
  if (items.length > MAX_ITEMS || reachedOneMegabyte) reportTruncation(things, remedy);
  return items.slice(0, MAX_ITEMS);
}
