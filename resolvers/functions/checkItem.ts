// Reads the item and what it is to refer to, so that a resent or hopeless write ends before it touches anything.
import type { DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { raise, storeFailure } from '../catalog/errors.js';
import type { Item, ItemKey } from '../catalog/item.js';
import { batchGet, foundItems, isIncomplete, type BatchResult } from '../read/batch.js';
import { remember } from '../read/related.js';
import { skip, type Done } from '../read/stash.js';
import { checkReferences, softReferences } from '../write/references.js';
import type { WriteContext } from '../write/stash.js';
import { decide } from '../write/verdict.js';

export function request(ctx: WriteContext): DynamoDBBatchGetItemRequest {
  const { intent } = ctx.stash;
  const keys: ItemKey[] = softReferences(intent);
  if (intent.isFreshId && keys.length === 0) skip();
  return batchGet(intent.isFreshId ? keys : [intent, ...keys], ctx.env);
}

export function response(ctx: WriteContext<unknown, BatchResult>): Done {
  if (isIncomplete(ctx)) raise(storeFailure(ctx.error));
  const others: Item[] = [];
  ctx.stash.before = null;
  for (const item of foundItems(ctx.result)) {
    if (item.kind === ctx.stash.intent.kind) ctx.stash.before = item;
    else others.push(item);
  }
  if (!decide(ctx, ctx.stash.before)) checkReferences(ctx, others);
  remember(ctx.stash, others);
  return {};
}
