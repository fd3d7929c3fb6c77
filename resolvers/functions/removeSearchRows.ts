// Removes the rows that the write made obsolete, or its own if it did not happen.
import { util, type DynamoDBBatchDeleteItemRequest } from '@aws-appsync/utils';
import { isIncomplete, type BatchResult } from '../read/batch.js';
import { logStoreFailure } from '../catalog/errors.js';
import { labelField, labelOf } from '../catalog/item.js';
import { skip, type Done } from '../read/stash.js';
import { searchRows } from '../search/rows.js';
import type { SearchRow } from '../search/words.js';
import { certainlyNotWritten, newLabel, type WriteContext, type WriteStash } from '../write/stash.js';

function obsoleteRows(stash: WriteStash): SearchRow[] {
  const { before, intent } = stash;
  if (stash.status === 'written' && before?.searchStamp && Object.hasOwn(intent.values, labelField(intent.kind))) {
    return searchRows(intent.kind, intent.id, labelOf(before), before.searchStamp);
  }
  if (stash.addedSearchRows && certainlyNotWritten(stash)) {
    return searchRows(intent.kind, intent.id, newLabel(intent) as string, stash.stamp);
  }
  return [];
}

export function request(ctx: WriteContext): DynamoDBBatchDeleteItemRequest {
  const rows = obsoleteRows(ctx.stash);
  if (rows.length === 0) skip();
  const tables: DynamoDBBatchDeleteItemRequest['tables'] = {};
  tables[ctx.env.SEARCH_TABLE as string] = rows.map((row) =>
    util.dynamodb.toMapValues({ place: row.place, term: row.term }),
  );
  return { operation: 'BatchDeleteItem', tables };
}

/** `search` ignores a row that stays behind, so a failure is only logged. */
export function response(ctx: WriteContext<unknown, BatchResult>): Done {
  if (isIncomplete(ctx)) logStoreFailure(ctx.error);
  return {};
}
