// Puts a like for each item that has none.
import { util, type DynamoDBBatchPutItemRequest } from '@aws-appsync/utils';
import { refuseMissing } from '../library/input.js';
import { CATALOG_KINDS, itemFor } from '../library/items.js';
import { likeKey, likesOf } from '../library/keys.js';
import { likeTimes, type LikeContext } from '../library/likes.js';
import { liveRow, type LikeRow } from '../library/stash.js';
import { receivePuts, requestPuts } from '../library/writes.js';
import type { BatchResult } from '../read/batch.js';
import type { Done } from '../read/stash.js';

export function request(ctx: LikeContext): DynamoDBBatchPutItemRequest {
  const { kind } = ctx.args;
  const now = util.time.nowISO8601();
  const ids = ctx.stash.ids.filter((id) => !liveRow(ctx.stash, likeKey(kind, id)));
  const times = likeTimes(ids, now, ctx.stash.newestLikedAt ?? '');
  const rows: LikeRow[] = [];
  for (const id of ids) {
    if (!itemFor(ctx.stash, { kind: CATALOG_KINDS[kind], id })) refuseMissing('ids', CATALOG_KINDS[kind], id);
    const likedAt = times[rows.length] as string;
    const orderKey = `${likesOf(kind)}${likedAt} ${id}`;
    rows.push({ type: 'like', rowKey: likeKey(kind, id), orderKey, kind, itemId: id, likedAt });
  }
  return requestPuts(ctx, rows, now);
}

export function response(ctx: LikeContext<BatchResult>): Done {
  return receivePuts(ctx);
}
