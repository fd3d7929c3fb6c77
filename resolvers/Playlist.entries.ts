import { entriesOf } from './library/keys.js';
import { startList, type ListContext, type RowPage } from './library/lists.js';
import type { PlaylistRow } from './library/stash.js';
import { finishPage } from './read/page.js';
import { selectedRelations, textMaySelect } from './read/selection.js';
import type { Done } from './read/stash.js';

export function request(ctx: ListContext): Done {
  startList(ctx, entriesOf((ctx.source as unknown as PlaylistRow).id), false);
  ctx.stash.wantsItems = textMaySelect(ctx.info, 'track');
  ctx.stash.relations = selectedRelations(ctx.info, 2);
  return {};
}

export function response(ctx: ListContext): RowPage {
  return { items: ctx.stash.rows, nextToken: finishPage(ctx).nextToken };
}
