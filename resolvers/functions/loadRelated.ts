// Reads the next 100 artists and albums that the items refer to. A relation's own resolver reads any that are left.
import type { DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { logStoreFailure, raiseOnError } from '../catalog/errors.js';
import { MAX_BATCH_KEYS } from '../catalog/limits.js';
import { batchGet, foundItems, type BatchResult } from '../read/batch.js';
import { remember, unreadKeys } from '../read/related.js';
import { skip, type Done, type ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext): DynamoDBBatchGetItemRequest {
  if (ctx.stash.hasAllRelated || !ctx.stash.relations?.length) skip();
  const keys = unreadKeys(ctx.stash);
  ctx.stash.hasAllRelated = keys.length < MAX_BATCH_KEYS;
  if (keys.length === 0) skip();
  return batchGet(keys, ctx.env);
}

export function response(ctx: ReadContext<unknown, BatchResult>): Done {
  // After a whole batch has failed, a read for each item would only add to the load. But a write has already happened.
  if (!ctx.result?.data && ctx.info.parentTypeName !== 'Mutation') raiseOnError(ctx);
  if (ctx.error) logStoreFailure(ctx.error);
  const found = foundItems(ctx.result);
  remember(ctx.stash, found);
  const referrers = (ctx.stash.relations ?? []).map((relation) => relation.from);
  if (ctx.error || found.some((item) => referrers.indexOf(item.kind) >= 0)) ctx.stash.hasAllRelated = false;
  return {};
}
