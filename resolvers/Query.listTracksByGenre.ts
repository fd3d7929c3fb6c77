import { tracksInGenre } from './read/indexes.js';
import { finishPage, startPage, type Page } from './read/page.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryListTracksByGenreArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryListTracksByGenreArgs>): Done {
  return startPage(ctx, tracksInGenre(ctx.args.genre));
}

export function response(ctx: ReadContext<QueryListTracksByGenreArgs>): Page {
  return finishPage(ctx);
}
