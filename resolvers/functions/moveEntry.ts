// Gives an entry its new position, on condition that it has not been removed.
import { util, type DynamoDBUpdateItemRequest } from '@aws-appsync/utils';
import { entriesOf, entryKey } from '../library/keys.js';
import { seatOf } from '../library/position.js';
import { newRun, type MoveContext } from '../library/runs.js';
import { liveRow, type Row } from '../library/stash.js';
import { IS_LIVE, receiveUpdate, requestUpdate } from '../library/writes.js';
import { skip, type Done } from '../read/stash.js';

export function request(ctx: MoveContext): DynamoDBUpdateItemRequest {
  const { entryId, lower, needsGap, playlistId } = ctx.stash;
  const rowKey = entryKey(entryId);
  // The entry ahead of the gap is in place already.
  if (!needsGap || liveRow(ctx.stash, rowKey)?.position === lower) skip();
  const position = newRun(ctx.stash) + seatOf(0);
  const orderKey = entriesOf(playlistId) + position;
  return requestUpdate(ctx.stash, {
    rowKey,
    now: util.time.nowISO8601(),
    set: { position, orderKey, positionKey: orderKey },
    remove: [],
    keepsStored: false,
    condition: IS_LIVE,
  });
}

export function response(ctx: MoveContext<unknown, Row>): Done {
  return receiveUpdate(ctx);
}
