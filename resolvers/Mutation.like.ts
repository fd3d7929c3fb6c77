import { CATALOG_KINDS } from './library/items.js';
import { startLikes, type LikeContext } from './library/likes.js';
import type { Row } from './library/stash.js';
import { relationsInText, textMaySelect } from './read/selection.js';
import { writtenRows } from './library/writes.js';
import type { Done } from './read/stash.js';

export function request(ctx: LikeContext): Done {
  startLikes(ctx);
  ctx.stash.keys = ctx.stash.ids.map((id) => ({ kind: CATALOG_KINDS[ctx.args.kind], id }));
  if (textMaySelect(ctx.info, 'item')) ctx.stash.relations = relationsInText(ctx.info);
  return {};
}

export function response(ctx: LikeContext): Row[] {
  return writtenRows(ctx.stash, ctx.stash.rowKeys);
}
