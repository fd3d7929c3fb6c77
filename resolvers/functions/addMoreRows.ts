// A long title and many credits together need a second batch.
import type { DynamoDBBatchPutItemRequest } from '@aws-appsync/utils';
import type { BatchResult } from '../read/batch.js';
import { skip, type Done } from '../read/stash.js';
import { putRows, requireRows } from '../write/rows.js';
import type { WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBBatchPutItemRequest {
  const rows = ctx.stash.moreRows ?? [];
  if (rows.length === 0 || ctx.stash.status === 'refused') skip();
  return putRows(ctx, rows);
}

export function response(ctx: WriteContext<unknown, BatchResult>): Done {
  return requireRows(ctx);
}
