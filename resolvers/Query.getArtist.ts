import type { Item } from './catalog/item.js';
import type { Done, ReadContext } from './read/stash.js';
import { liveItem } from './read/results.js';
import type { QueryGetArtistArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryGetArtistArgs>): Done {
  ctx.stash.id = ctx.args.id;
  return {};
}

export function response(ctx: ReadContext): Item | null {
  return liveItem(ctx);
}
