// Checks that the entry to be moved exists, and that its playlist has not been deleted.
import { util, type DynamoDBGetItemRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { refuseMissing } from '../library/input.js';
import { entryKey, playlistKey } from '../library/keys.js';
import type { MoveContext } from '../library/runs.js';
import { storedRow, type EntryRow, type Row } from '../library/stash.js';
import type { Done } from '../read/stash.js';

export function request(ctx: MoveContext): DynamoDBGetItemRequest {
  const { entryId, listener } = ctx.stash;
  const entry = storedRow(ctx.stash, entryKey(entryId)) as EntryRow | null;
  if (!entry) refuseMissing('id', 'Entry', entryId);
  ctx.stash.playlistId = entry.playlistId;
  ctx.stash.needsGap = !entry.deletedAt && entryId !== ctx.stash.before;
  const key = util.dynamodb.toMapValues({ listener, rowKey: playlistKey(entry.playlistId) });
  return { operation: 'GetItem', key, consistentRead: true };
}

/** The same answer as once the playlist's entries have been swept. */
export function response(ctx: MoveContext<unknown, Row | null>): Done {
  raiseOnError(ctx);
  if (!ctx.result || ctx.result.deletedAt) refuseMissing('id', 'Entry', ctx.stash.entryId);
  return {};
}
