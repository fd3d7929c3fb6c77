import { idsIn } from './catalog/item.js';
import type { QueryListTracksFeaturingArgs } from './generated/schema.js';
import { lookupsOf } from './read/indexes.js';
import { finishPage, startPage, type Page } from './read/page.js';
import type { Done, ReadContext } from './read/stash.js';

export function request(ctx: ReadContext<QueryListTracksFeaturingArgs>): Done {
  return startPage(ctx, lookupsOf('featuredArtistIds', ctx.args.artistId));
}

export function response(ctx: ReadContext<QueryListTracksFeaturingArgs>): Page {
  const page = finishPage(ctx);
  const items = page.items.filter((track) => idsIn(track.featuredArtistIds).indexOf(ctx.args.artistId) >= 0);
  return { items, nextToken: page.nextToken };
}
