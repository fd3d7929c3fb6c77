import type { Item } from './catalog/item.js';
import { ofArtist } from './read/indexes.js';
import { finishList, startList, type ListContext } from './read/list.js';
import type { Done } from './read/stash.js';

export function request(ctx: ListContext): Done {
  return startList(ctx, ofArtist((ctx.source as Item).id), true);
}

export function response(ctx: ListContext): Item[] {
  return finishList(ctx, 'tracks', 'Page through them with listTracksByArtist.');
}
