import type { Item } from './catalog/item.js';
import { ofArtist } from './read/indexes.js';
import { finishList, startListWithTies, type ListContext } from './read/list.js';
import type { Done } from './read/stash.js';
import { withTiesByTitle } from './read/ties.js';

export function request(ctx: ListContext): Done {
  return startListWithTies(ctx, ofArtist((ctx.source as Item).id), false);
}

export function response(ctx: ListContext): Item[] {
  ctx.stash.items = withTiesByTitle(ctx.stash.items ?? [], 'releaseDate');
  return finishList(ctx, 'albums', 'Page through all albums with listAlbums.');
}
