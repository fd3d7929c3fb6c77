// Reads one page of lookup rows, and names their tracks for `getItems` to read.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import { MAX_BATCH_KEYS } from '../catalog/limits.js';
import type { LookupRow } from '../catalog/lookups.js';
import { receiveRows, requestRows, type QueryContext } from '../read/query.js';
import type { Done, ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext): DynamoDBQueryRequest {
  return requestRows(ctx);
}

export function response(ctx: QueryContext<LookupRow>): Done {
  const rows = receiveRows(ctx);
  ctx.stash.keys = rows.slice(0, MAX_BATCH_KEYS).map((row) => ({ kind: 'Track', id: row.term }));
  return {};
}
