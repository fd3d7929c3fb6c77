import { everyItem } from './read/indexes.js';
import { finishPage, startPage, type Page } from './read/page.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryListArtistsArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryListArtistsArgs>): Done {
  return startPage(ctx, everyItem('Artist'));
}

export function response(ctx: ReadContext<QueryListArtistsArgs>): Page {
  return finishPage(ctx);
}
