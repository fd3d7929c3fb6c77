import type { Item } from './catalog/item.js';
import { tracksOnAlbum } from './read/indexes.js';
import { finishList, startListWithTies, type ListContext } from './read/list.js';
import type { Done } from './read/stash.js';
import { withTiesByTitle } from './read/ties.js';

export function request(ctx: ListContext): Done {
  return startListWithTies(ctx, tracksOnAlbum((ctx.source as Item).id), true);
}

export function response(ctx: ListContext): Item[] {
  ctx.stash.items = withTiesByTitle(ctx.stash.items ?? [], 'albumOrder');
  return finishList(ctx, 'tracks', 'Read them all with sync.');
}
