// Puts those of an add's entries that are not stored yet.
import { util, type DynamoDBBatchPutItemRequest } from '@aws-appsync/utils';
import { entriesOf, entryKey } from '../library/keys.js';
import { seatOf } from '../library/position.js';
import { newRun, newTag, type AddContext } from '../library/runs.js';
import type { EntryRow } from '../library/stash.js';
import { receivePuts, requestPuts } from '../library/writes.js';
import type { BatchResult } from '../read/batch.js';
import { skip, type Done } from '../read/stash.js';

export function request(ctx: AddContext): DynamoDBBatchPutItemRequest {
  const { earlierRun, missing, playlistId } = ctx.stash;
  if (missing.length === 0) skip();
  const run = earlierRun ? earlierRun : newRun(ctx.stash);
  // A call that only resembles a resend may ask for a seat that is taken. A second tag keeps every position unique.
  const ending = earlierRun ? newTag() + seatOf(0) : '';
  const addedAt = util.time.nowISO8601();
  const rows: EntryRow[] = [];
  for (const entry of missing) {
    const position = run + entry.seats.charAt(0) + ending;
    const orderKey = entriesOf(playlistId) + position;
    const keys = { rowKey: entryKey(entry.id), orderKey, positionKey: orderKey };
    rows.push({ ...entry, ...keys, type: 'entry', playlistId, position, run, addedAt });
  }
  return requestPuts(ctx, rows, addedAt);
}

export function response(ctx: AddContext<unknown, BatchResult>): Done {
  return receivePuts(ctx);
}
