import { fold } from './catalog/fold.js';
import { checkLimit } from './catalog/input.js';
import { withTypename, type Item } from './catalog/item.js';
import type { Done } from './read/stash.js';
import { liveItems } from './read/results.js';
import { relationsInText } from './read/selection.js';
import { MAX_WORDS } from './search/rows.js';
import type { SearchContext } from './search/matches.js';

export function request(ctx: SearchContext): Done {
  const { text } = ctx.args;
  ctx.stash.limit = checkLimit(ctx.args.limit, 10, 50);
  ctx.stash.text = text.trim() ? fold(text).split(' ').slice(0, MAX_WORDS).join(' ') : '';
  ctx.stash.rows = [];
  ctx.stash.relations = relationsInText(ctx.info);
  return {};
}

export function response(ctx: SearchContext): Item[] {
  return liveItems(ctx.stash).map((item) => withTypename(item));
}
