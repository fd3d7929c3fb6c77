// Writes the search rows before the item, so that an item is never without them.
import { util, type DynamoDBBatchPutItemRequest } from '@aws-appsync/utils';
import { hasUnprocessed } from '../read/batch.js';
import { storeFailure } from '../catalog/errors.js';
import { skip, type Done } from '../read/stash.js';
import { searchRows } from '../search/rows.js';
import { newLabel, refuse, type WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBBatchPutItemRequest {
  const { intent, stamp, status } = ctx.stash;
  const label = newLabel(intent);
  if (status !== 'pending' || !label) skip();
  const tables: DynamoDBBatchPutItemRequest['tables'] = {};
  tables[ctx.env.SEARCH_TABLE as string] = searchRows(intent.kind, intent.id, label, stamp).map((row) =>
    util.dynamodb.toMapValues(row),
  );
  return { operation: 'BatchPutItem', tables };
}

export function response(ctx: WriteContext<unknown, { unprocessedItems?: Record<string, unknown[]> }>): Done {
  ctx.stash.addedSearchRows = true;
  return ctx.error || hasUnprocessed(ctx.result.unprocessedItems) ? refuse(ctx, storeFailure(ctx.error)) : {};
}
