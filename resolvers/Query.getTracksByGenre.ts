import { tracksInGenre } from './read/indexes.js';
import type { Item } from './catalog/item.js';
import { finishList, startList } from './read/list.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryGetTracksByGenreArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryGetTracksByGenreArgs>): Done {
  return startList(ctx, tracksInGenre(ctx.args.genre), true);
}

export function response(ctx: ReadContext<QueryGetTracksByGenreArgs>): Item[] {
  return finishList(ctx, 'tracks', 'Page through them with listTracksByGenre.');
}
