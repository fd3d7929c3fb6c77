// The second stage: when no name starts with the text, the search function looks for what may have been meant.
import type { LambdaRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { fold } from '../catalog/fold.js';
import { cutForSortKey } from '../catalog/keys.js';
import { remember } from '../read/related.js';
import { skip, type Done } from '../read/stash.js';
import type { SearchAnswer, SearchRequest } from '../search/invocation.js';
import type { SearchContext } from '../search/matches.js';
import { spellSigns } from '../search/signs.js';
import { MAX_WORDS } from '../search/words.js';

export function request(ctx: SearchContext): LambdaRequest {
  const { kinds, limit, rowsRead, text } = ctx.stash;
  // Nobody types more than a key holds, and comparing such a text would only cost time.
  if (!text || cutForSortKey(text) !== text || (ctx.stash.items ?? []).length > 0) skip();
  const payload: SearchRequest = { text, kinds, limit, rowsRead, itemsRead: (ctx.stash.keys ?? []).length };
  const spelt = cutForSortKey(fold(spellSigns(ctx.args.text)).split(' ').slice(0, MAX_WORDS).join(' '));
  return { operation: 'Invoke', payload: spelt === text ? payload : { ...payload, spelt } };
}

export function response(ctx: SearchContext<SearchAnswer>): Done {
  raiseOnError(ctx);
  ctx.stash.items = ctx.result.items;
  remember(ctx.stash, ctx.result.artists);
  return {};
}
