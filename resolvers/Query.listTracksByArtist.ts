import { ofArtist } from './read/indexes.js';
import { finishPage, startPage, type Page } from './read/page.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryListTracksByArtistArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryListTracksByArtistArgs>): Done {
  return startPage(ctx, ofArtist(ctx.args.artistId));
}

export function response(ctx: ReadContext<QueryListTracksByArtistArgs>): Page {
  return finishPage(ctx);
}
