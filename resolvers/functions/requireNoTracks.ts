// The index may still list tracks that were just deleted, so only a consistent read can refuse the deletion.
import type { DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { batchGet, foundItems, isIncomplete, type BatchResult } from '../read/batch.js';
import { storeFailure } from '../catalog/errors.js';
import { isLive, type Item } from '../catalog/item.js';
import { skip, type Done } from '../read/stash.js';
import { stillHasTracks } from '../write/verdict.js';
import { refuse, type WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBBatchGetItemRequest {
  const ids = ctx.stash.listedTracks ?? [];
  if (ids.length === 0) skip();
  return batchGet(
    ids.map((id) => ({ kind: 'Track', id })),
    ctx.env,
  );
}

export function response(ctx: WriteContext<unknown, BatchResult>): Done {
  if (foundItems(ctx.result).some((track) => isLive(track) && track.artistId === ctx.stash.intent.id)) {
    return refuse(ctx, stillHasTracks(ctx.stash.before as Item));
  }
  return isIncomplete(ctx) ? refuse(ctx, storeFailure(ctx.error)) : {};
}
