import { util, type DynamoDBBatchPutItemRequest } from '@aws-appsync/utils';
import { storeFailure } from '../catalog/errors.js';
import { MAX_BATCH_ROWS } from '../catalog/limits.js';
import { isIncomplete, type BatchResult } from '../read/batch.js';
import type { Done } from '../read/stash.js';
import { refuse, type WriteContext } from './stash.js';

type Row = Record<string, string | undefined>;

/** Puts one batch into the search table, and leaves the rest for `addMoreRows`. */
export function putRows(ctx: WriteContext, rows: Row[]): DynamoDBBatchPutItemRequest {
  const tables: DynamoDBBatchPutItemRequest['tables'] = {};
  tables[ctx.env.SEARCH_TABLE as string] = rows.slice(0, MAX_BATCH_ROWS).map((row) => util.dynamodb.toMapValues(row));
  ctx.stash.moreRows = rows.slice(MAX_BATCH_ROWS);
  return { operation: 'BatchPutItem', tables };
}

export function requireRows(ctx: WriteContext<unknown, BatchResult>): Done {
  return isIncomplete(ctx) ? refuse(ctx, storeFailure(ctx.error)) : {};
}
