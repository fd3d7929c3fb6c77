// Reads when the listener last liked an item of this kind, so that new likes can be dated after it.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { likesOf } from '../library/keys.js';
import type { LikeContext } from '../library/likes.js';
import { queryLibrary } from '../library/lists.js';
import type { LikeRow } from '../library/stash.js';
import { skip, type Done, type QueryResult } from '../read/stash.js';

export function request(ctx: LikeContext): DynamoDBQueryRequest {
  if (ctx.stash.ids.length === 0) skip();
  const query = queryLibrary(ctx.stash, 'byOrder', 'begins_with(orderKey, :list)', { ':list': likesOf(ctx.args.kind) });
  return { ...query, scanIndexForward: false, limit: 1 };
}

export function response(ctx: LikeContext<QueryResult<LikeRow>>): Done {
  raiseOnError(ctx);
  for (const like of ctx.result.items) ctx.stash.newestLikedAt = like.likedAt;
  return {};
}
