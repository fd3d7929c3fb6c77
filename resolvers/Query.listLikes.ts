import type { QueryListLikesArgs } from './generated/schema.js';
import { likesOf } from './library/keys.js';
import { startList, type ListContext, type RowPage } from './library/lists.js';
import { finishPage } from './read/page.js';
import { relationsInText, textMaySelect } from './read/selection.js';
import type { Done } from './read/stash.js';

export function request(ctx: ListContext<QueryListLikesArgs>): Done {
  startList(ctx, likesOf(ctx.args.kind), true);
  ctx.stash.wantsItems = textMaySelect(ctx.info, 'item');
  ctx.stash.relations = relationsInText(ctx.info);
  return {};
}

export function response(ctx: ListContext): RowPage {
  return { items: ctx.stash.rows, nextToken: finishPage(ctx).nextToken };
}
