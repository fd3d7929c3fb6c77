// Asks the index for the tracks of an artist who is to be deleted.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import { settledTime } from '../catalog/clock.js';
import { raiseOnError } from '../catalog/errors.js';
import { MAX_BATCH_KEYS } from '../catalog/limits.js';
import { queryRequest, ofArtist } from '../read/indexes.js';
import { skip, type Done, type QueryResult } from '../read/stash.js';
import type { WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBQueryRequest {
  const listing = ofArtist(ctx.stash.intent.id);
  if (ctx.stash.status !== 'pending' || !listing) skip();
  ctx.stash.listedUpTo = settledTime();
  return queryRequest({ ...listing, limit: MAX_BATCH_KEYS, forward: true });
}

export function response(ctx: WriteContext<unknown, QueryResult>): Done {
  raiseOnError(ctx);
  ctx.stash.listedTracks = ctx.result.items.map((track) => track.id);
  if (ctx.result.nextToken) ctx.stash.listedUpTo = null;
  return {};
}
