// A lookup row outlives its track's deletion or change of ISRC, so the first batch of rows may hold few live tracks.
// A pipeline cannot loop, so where there are more rows, the search function reads on.
import type { LambdaRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import type { ItemKey } from '../catalog/item.js';
import type { IsrcAnswer, IsrcRequest, IsrcStash } from '../read/isrc.js';
import { skip, type Done, type ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext & IsrcStash): LambdaRequest {
  const { isrc, keys, nextToken } = ctx.stash;
  // A tombstone has no ISRC.
  ctx.stash.items = (ctx.stash.items ?? []).filter((track) => track.isrc === isrc);
  if (!nextToken || !keys) skip();
  const payload: IsrcRequest = { isrc, afterId: (keys[keys.length - 1] as ItemKey).id, found: ctx.stash.items.length };
  return { operation: 'Invoke', payload };
}

export function response(ctx: ReadContext<unknown, IsrcAnswer> & IsrcStash): Done {
  raiseOnError(ctx);
  ctx.stash.items = [...(ctx.stash.items ?? []), ...ctx.result.tracks];
  ctx.stash.isTruncated = ctx.result.isTruncated;
  return {};
}
