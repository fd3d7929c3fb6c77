import type { Item } from './catalog/item.js';
import { withTiesByTitle } from './read/album-order.js';
import { tracksOnAlbum } from './read/indexes.js';
import { finishList, startList, WHOLE_LIST, type ListContext } from './read/list.js';
import type { Done, IndexQuery } from './read/stash.js';

export function request(ctx: ListContext): Done {
  startList(ctx, tracksOnAlbum((ctx.source as Item).id), true);
  // A limit could fall among tracks that tie.
  ctx.stash.query = { ...(ctx.stash.query as IndexQuery), limit: WHOLE_LIST };
  return {};
}

export function response(ctx: ListContext): Item[] {
  ctx.stash.items = withTiesByTitle(ctx.stash.items ?? []);
  return finishList(ctx, 'tracks', 'Read them all with sync.');
}
