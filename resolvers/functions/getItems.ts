// Reads the artists and tracks that `stash.keys` names, in one batch.
import type { DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { batchGet, foundItems, hasUnprocessed, type BatchGetResult } from '../read/batch.js';
import { raise, storeFailure } from '../catalog/errors.js';
import { isId } from '../catalog/id.js';
import { skip, type Done, type ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext): DynamoDBBatchGetItemRequest {
  const keys = (ctx.stash.keys ?? []).filter((key) => isId(key.id));
  if (keys.length === 0) skip();
  return batchGet(keys, ctx.env);
}

export function response(ctx: ReadContext<unknown, BatchGetResult>): Done {
  // An unprocessed key comes back as null, just as a missing item does.
  if (ctx.error || hasUnprocessed(ctx.result.unprocessedKeys)) raise(storeFailure(ctx.error));
  ctx.stash.items = foundItems(ctx.result);
  return {};
}
