import { isId } from './catalog/id.js';
import { MAX_BATCH_KEYS } from './catalog/limits.js';
import type { QueryAreLikedArgs } from './generated/schema.js';
import { checkCount } from './library/input.js';
import { likeKey } from './library/keys.js';
import { liveRow, openLibrary, type LibraryContext } from './library/stash.js';
import type { Done } from './read/stash.js';

export function request(ctx: LibraryContext<QueryAreLikedArgs>): Done {
  const { ids, kind } = ctx.args;
  openLibrary(ctx);
  checkCount('ids', ids.length, MAX_BATCH_KEYS);
  ctx.stash.rowKeys = ids.filter((id) => isId(id)).map((id) => likeKey(kind, id));
  return {};
}

export function response(ctx: LibraryContext<QueryAreLikedArgs>): boolean[] {
  return ctx.args.ids.map((id) => !!liveRow(ctx.stash, likeKey(ctx.args.kind, id)));
}
