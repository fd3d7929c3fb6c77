import { reportTruncation } from './catalog/errors.js';
import { FORMATS } from './catalog/formats.js';
import { inFormat } from './catalog/input.js';
import type { Item } from './catalog/item.js';
import type { QueryGetTracksByIsrcArgs } from './generated/schema.js';
import { MAX_BATCH_KEYS } from './read/batch.js';
import { lookupsOf } from './read/indexes.js';
import { liveItems } from './read/results.js';
import { selectedRelations } from './read/selection.js';
import type { Done, ReadContext } from './read/stash.js';

export function request(ctx: ReadContext<QueryGetTracksByIsrcArgs>): Done {
  const listing = lookupsOf('isrc', inFormat(FORMATS.isrc, ctx.args.isrc));
  // One row more than is used shows whether there are others.
  if (listing) ctx.stash.query = { ...listing, limit: MAX_BATCH_KEYS + 1, forward: true };
  ctx.stash.relations = selectedRelations(ctx.info, 0);
  return {};
}

export function response(ctx: ReadContext<QueryGetTracksByIsrcArgs>): Item[] {
  if (ctx.stash.nextToken) reportTruncation('tracks', 'Read them all with sync.');
  const isrc = inFormat(FORMATS.isrc, ctx.args.isrc);
  return liveItems(ctx.stash).filter((track) => track.isrc === isrc);
}
