// Reads the artists of the tracks found so far in one batch. `Track.artist` reads any that this leaves out.
import type { DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { batchGet, foundItems, MAX_BATCH_KEYS, type BatchGetResult } from '../read/batch.js';
import { raiseOnError } from '../catalog/errors.js';
import { isLive } from '../catalog/item.js';
import { skip, type Done, type ReadContext } from '../read/stash.js';
import { distinct } from '../catalog/values.js';

export function request(ctx: ReadContext): DynamoDBBatchGetItemRequest {
  if (!ctx.stash.wantsArtists) skip();
  const tracks = (ctx.stash.items ?? []).filter((item) => item.kind === 'Track' && isLive(item));
  const ids = distinct(tracks.map((track) => track.artistId as string)).slice(0, MAX_BATCH_KEYS);
  if (ids.length === 0) skip();
  return batchGet(
    ids.map((id) => ({ kind: 'Artist', id })),
    ctx.env,
  );
}

export function response(ctx: ReadContext<unknown, BatchGetResult>): Done {
  raiseOnError(ctx);
  ctx.stash.artists = foundItems(ctx.result);
  return {};
}
