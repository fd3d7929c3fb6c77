import { tracksOfArtist } from './read/indexes.js';
import type { Item } from './catalog/item.js';
import { finishList, startList } from './read/list.js';
import type { Done, ReadContext } from './read/stash.js';
import type { ArtistTracksArgs } from './generated/schema.js';

type ArtistContext = ReadContext<ArtistTracksArgs, unknown, Item>;

export function request(ctx: ArtistContext): Done {
  return startList(ctx, tracksOfArtist((ctx.source as Item).id));
}

export function response(ctx: ArtistContext): Item[] {
  if (ctx.stash.wantsArtists) ctx.stash.artists = [ctx.source as Item];
  return finishList(ctx, 'listTracksByArtist');
}
