import { GENRE_PLACE } from './catalog/lookups.js';
import type { Genre, QueryListGenresArgs } from './generated/schema.js';
import { finishPage, startPage } from './read/page.js';
import type { Done, ReadContext } from './read/stash.js';
import type { GenresStash } from './search/invocation.js';

export function request(ctx: ReadContext<QueryListGenresArgs>): Done {
  return startPage(ctx, { partitionKey: 'place', partition: GENRE_PLACE });
}

export function response(ctx: ReadContext<QueryListGenresArgs> & GenresStash): {
  items: Genre[];
  nextToken: string | null;
} {
  return { items: ctx.stash.genres ?? [], nextToken: finishPage(ctx).nextToken };
}
