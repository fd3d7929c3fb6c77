import { everyItem } from './read/indexes.js';
import { finishPage, startPage, type Page } from './read/page.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryListTracksArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryListTracksArgs>): Done {
  return startPage(ctx, everyItem('Track'));
}

export function response(ctx: ReadContext<QueryListTracksArgs>): Page {
  return finishPage(ctx);
}
