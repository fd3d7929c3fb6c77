// Reads the rows that `stash.rowKeys` names, and the catalog items that `stash.keys` names, in one batch.
import { util, type DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { raise, storeFailure } from '../catalog/errors.js';
import type { Item } from '../catalog/item.js';
import type { LibraryContext, Row } from '../library/stash.js';
import { batchGet, foundItems, isIncomplete, type BatchResult } from '../read/batch.js';
import { skip, type Done } from '../read/stash.js';

export function request(ctx: LibraryContext): DynamoDBBatchGetItemRequest {
  const { listener, rowKeys } = ctx.stash;
  if (rowKeys.length === 0) skip();
  const { tables } = batchGet(ctx.stash.keys ?? [], ctx.env);
  const distinct = rowKeys.filter((rowKey, index) => rowKeys.indexOf(rowKey) >= index);
  tables[ctx.env.LIBRARIES_TABLE as string] = {
    keys: distinct.map((rowKey) => util.dynamodb.toMapValues({ listener, rowKey })),
    consistentRead: true,
  };
  return { operation: 'BatchGetItem', tables };
}

export function response(ctx: LibraryContext<unknown, unknown, BatchResult>): Done {
  if (isIncomplete(ctx)) raise(storeFailure(ctx.error));
  const rows: Row[] = [];
  const items: Item[] = [];
  for (const found of foundItems(ctx.result)) {
    if (found.rowKey) rows.push(found as unknown as Row);
    else items.push(found);
  }
  ctx.stash.rows = rows;
  ctx.stash.items = items;
  return {};
}
