// Gives each entry and like the catalog item that was read for it. This is a step of its own to keep the resolvers'
// bundles small.
import { withItems } from '../library/items.js';
import type { LibraryContext } from '../library/stash.js';
import { skip, type Done } from '../read/stash.js';

export function request(ctx: LibraryContext): { payload: null } {
  if (!ctx.stash.items?.length) skip();
  return { payload: null };
}

export function response(ctx: LibraryContext): Done {
  ctx.stash.rows = withItems(ctx.stash.rows, ctx.stash);
  ctx.stash.items = [];
  return {};
}
