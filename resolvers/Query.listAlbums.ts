import { everyItem } from './read/indexes.js';
import { finishPage, startPage, type Page } from './read/page.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryListAlbumsArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryListAlbumsArgs>): Done {
  return startPage(ctx, everyItem('Album'));
}

export function response(ctx: ReadContext<QueryListAlbumsArgs>): Page {
  return finishPage(ctx);
}
