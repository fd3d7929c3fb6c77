import { ofArtist } from './read/indexes.js';
import type { Item } from './catalog/item.js';
import { finishList, startList } from './read/list.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryGetTracksByArtistArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryGetTracksByArtistArgs>): Done {
  return startList(ctx, ofArtist(ctx.args.artistId), true);
}

export function response(ctx: ReadContext<QueryGetTracksByArtistArgs>): Item[] {
  return finishList(ctx, 'tracks', 'Page through them with listTracksByArtist.');
}
