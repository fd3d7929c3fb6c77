// Writes the search and lookup rows before the item, so that an item is never without them. Reversed words come last:
// those that the pipeline's batches have no room for are dropped, and the item is still found without them.
import type { DynamoDBBatchPutItemRequest } from '@aws-appsync/utils';
import { labelField, type Item } from '../catalog/item.js';
import { lookupRows } from '../catalog/lookups.js';
import type { BatchResult } from '../read/batch.js';
import { skip, type Done } from '../read/stash.js';
import { reversedWordRows } from '../search/reversed-words.js';
import { searchRows } from '../search/rows.js';
import { putRows, requireRows } from '../write/rows.js';
import { newLabel, type WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBBatchPutItemRequest {
  const { intent, stamp, status } = ctx.stash;
  // An update that gives no field writes the stored item's rows again, which is how `upgrade` adds those it lacks.
  if (status === 'unchanged' && Object.keys(intent.values).length === 0) {
    const item = ctx.stash.item as Item;
    const stored = item[labelField(item.kind)] as string;
    const rows = searchRows(item.kind, item.id, stored, item.searchStamp as string);
    return putRows(ctx, [...rows, ...lookupRows(item.id, item), ...reversedWordRows(stored)]);
  }
  if (status !== 'pending') skip();
  const label = newLabel(intent);
  const rows = [
    ...(label ? searchRows(intent.kind, intent.id, label, stamp) : []),
    ...lookupRows(intent.id, intent.values),
    ...(label ? reversedWordRows(label) : []),
  ];
  if (rows.length === 0) skip();
  ctx.stash.addedSearchRows = !!label;
  return putRows(ctx, rows);
}

export function response(ctx: WriteContext<unknown, BatchResult>): Done {
  return requireRows(ctx);
}
