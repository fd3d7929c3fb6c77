import type { ArtistTracksArgs } from '../generated/schema.js';
import { liveItems, selectsArtist } from './results.js';
import { reportTruncation } from '../catalog/errors.js';
import type { Listing } from './indexes.js';
import { checkLimit } from '../catalog/input.js';
import type { Item } from '../catalog/item.js';
import type { Done, ReadContext } from './stash.js';

type ListContext = ReadContext<ArtistTracksArgs, unknown, Item | undefined>;

const MAX_ITEMS = 500;

export function startList(ctx: ListContext, listing: Listing): Done {
  // Without a limit, one item more than can be returned shows whether the list goes on.
  const limit = checkLimit(ctx.args.limit, MAX_ITEMS + 1, MAX_ITEMS);
  if (listing) ctx.stash.query = { ...listing, limit, forward: true };
  ctx.stash.wantsArtists = selectsArtist(ctx.info, 0);
  return {};
}

export function finishList(ctx: ListContext, pagedField: string): Item[] {
  const items = liveItems(ctx.stash);
  const reachedOneMegabyte = !!ctx.stash.nextToken && items.length < (ctx.stash.query?.limit ?? 0);
  if (items.length > MAX_ITEMS || reachedOneMegabyte)
    reportTruncation('tracks', `Page through them with ${pagedField}.`);
  return items.slice(0, MAX_ITEMS);
}
