import type { Item } from './catalog/item.js';
import { liveItem } from './read/results.js';
import { selectedRelations } from './read/selection.js';
import type { Done, ReadContext } from './read/stash.js';
import type { QueryGetAlbumArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryGetAlbumArgs>): Done {
  ctx.stash.id = ctx.args.id;
  ctx.stash.relations = selectedRelations(ctx.info, 0);
  return {};
}

export function response(ctx: ReadContext): Item | null {
  return liveItem(ctx);
}
