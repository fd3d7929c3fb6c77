// The two ways in which rows are written. Neither raises an error: a write that failed may have happened all the same,
// so the pipeline goes on to send its event, and the resolver raises the failure at the end.
import { util, type DynamoDBBatchPutItemRequest, type DynamoDBUpdateItemRequest } from '@aws-appsync/utils';
import { conditionFailed, raise, storeFailure } from '../catalog/errors.js';
import { isIncomplete, type BatchResult } from '../read/batch.js';
import { skip, type Done } from '../read/stash.js';
import { LIBRARY_FORMAT } from './keys.js';
import { liveRow, type LibraryContext, type LibraryStash, type Row } from './stash.js';

export type Update = {
  rowKey: string;
  now: string;
  set: Record<string, string>;
  remove: string[];
  /** Sets only the attributes that the row lacks. */
  keepsStored: boolean;
  condition: string;
};

export const IS_LIVE = 'attribute_exists(orderKey)';

export function requestUpdate(stash: LibraryStash, update: Update): DynamoDBUpdateItemRequest {
  const set: Record<string, unknown> = Object.assign({}, update.set);
  set.format = LIBRARY_FORMAT;
  set.changeKey = `${update.now} ${update.rowKey}`;
  stash.changeKey = set.changeKey as string;
  const names: Record<string, string> = {};
  const values: Record<string, unknown> = {};
  const clauses: string[] = [];
  for (const name of Object.keys(set)) {
    names[`#${name}`] = name;
    values[`:${name}`] = set[name];
    clauses.push(update.keepsStored ? `#${name} = if_not_exists(#${name}, :${name})` : `#${name} = :${name}`);
  }
  for (const name of update.remove) names[`#${name}`] = name;
  const removal = update.remove.length > 0 ? ` REMOVE #${update.remove.join(', #')}` : '';
  return {
    operation: 'UpdateItem',
    key: util.dynamodb.toMapValues({ listener: stash.listener, rowKey: update.rowKey }),
    update: {
      expression: `SET ${clauses.join(', ')}${removal}`,
      expressionNames: names,
      expressionValues: util.dynamodb.toMapValues(values),
    },
    condition: { expression: update.condition },
  };
}

/** Leaves the written row as the only one, and none if the condition failed. */
export function receiveUpdate(ctx: LibraryContext<unknown, unknown, Row>): Done {
  ctx.stash.rows = ctx.error ? [] : [ctx.result];
  if (conditionFailed(ctx)) return {};
  if (ctx.error) ctx.stash.failure = storeFailure(ctx.error);
  ctx.stash.mayHaveChanged = ctx.error ? true : ctx.result.changeKey === ctx.stash.changeKey;
  return {};
}

export function requestPuts(ctx: LibraryContext, rows: Row[], now: string): DynamoDBBatchPutItemRequest {
  if (rows.length === 0) skip();
  const { listener } = ctx.stash;
  const tables: DynamoDBBatchPutItemRequest['tables'] = {};
  tables[ctx.env.LIBRARIES_TABLE as string] = rows.map((row) =>
    util.dynamodb.toMapValues({ ...row, listener, format: LIBRARY_FORMAT, changeKey: `${now} ${row.rowKey}` }),
  );
  ctx.stash.rows = [...rows, ...ctx.stash.rows];
  ctx.stash.mayHaveChanged = true;
  return { operation: 'BatchPutItem', tables };
}

export function receivePuts(ctx: LibraryContext<unknown, unknown, BatchResult>): Done {
  if (isIncomplete(ctx)) ctx.stash.failure = storeFailure(ctx.error);
  return {};
}

export function raiseFailure(stash: LibraryStash): void {
  if (stash.failure) raise(stash.failure);
}

/** What a write answers with: those of these rows that are live, in this order. */
export function writtenRows(stash: LibraryStash, rowKeys: string[]): Row[] {
  raiseFailure(stash);
  const rows: Row[] = [];
  for (const rowKey of rowKeys) {
    const row = liveRow(stash, rowKey);
    if (row) rows.push(row);
  }
  return rows;
}
