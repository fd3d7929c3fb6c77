// Turns the live entries or likes that were read into tombstones. It puts them whole, so it overrules a parallel move.
import { util, type DynamoDBBatchPutItemRequest } from '@aws-appsync/utils';
import type { LibraryContext, Row } from '../library/stash.js';
import { receivePuts, requestPuts } from '../library/writes.js';
import type { BatchResult } from '../read/batch.js';
import type { Done } from '../read/stash.js';

export function request(ctx: LibraryContext): DynamoDBBatchPutItemRequest {
  const now = util.time.nowISO8601();
  const tombstones: Row[] = [];
  for (const row of ctx.stash.rows.filter((each) => !each.deletedAt)) {
    const tombstone = { ...row, deletedAt: now };
    delete tombstone.orderKey;
    tombstones.push(tombstone);
  }
  const playlistId = tombstones.length > 0 ? (tombstones[0]?.playlistId as string | undefined) : '';
  if (playlistId && tombstones.every((row) => row.playlistId === playlistId)) ctx.stash.playlistId = playlistId;
  return requestPuts(ctx, tombstones, now);
}

export function response(ctx: LibraryContext<unknown, unknown, BatchResult>): Done {
  return receivePuts(ctx);
}
