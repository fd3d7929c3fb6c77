import { runtime } from '@aws-appsync/utils';
import { withTypename, type Item, type ItemKey } from './catalog/item.js';
import { itemKeyOf } from './library/items.js';
import type { LikeRow } from './library/stash.js';
import { liveReferenced, type ReferenceContext } from './read/reference.js';
import type { Done } from './read/stash.js';

function likedItem(ctx: ReferenceContext): Item | null {
  const item = liveReferenced(ctx, 'target');
  return item ? withTypename(item) : null;
}

export function request(ctx: ReferenceContext): Done {
  const like = ctx.source as unknown as LikeRow;
  const item = likedItem(ctx);
  if (item) runtime.earlyReturn(item);
  if (!like.target) ctx.stash.keys = [itemKeyOf(like) as ItemKey];
  return {};
}

export function response(ctx: ReferenceContext): Item | null {
  return likedItem(ctx);
}
