// Reads the items that `stash.keys` names, in one batch.
import type { DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { batchGet, foundItems, isIncomplete, type BatchResult } from '../read/batch.js';
import { raise, storeFailure } from '../catalog/errors.js';
import { isId } from '../catalog/id.js';
import { skip, type Done, type ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext): DynamoDBBatchGetItemRequest {
  const keys = (ctx.stash.keys ?? []).filter((key) => isId(key.id));
  if (keys.length === 0) skip();
  return batchGet(keys, ctx.env);
}

export function response(ctx: ReadContext<unknown, BatchResult>): Done {
  if (isIncomplete(ctx)) raise(storeFailure(ctx.error));
  ctx.stash.items = foundItems(ctx.result);
  return {};
}
