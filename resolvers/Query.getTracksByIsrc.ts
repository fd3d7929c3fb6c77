import { reportTruncation } from './catalog/errors.js';
import { FORMATS } from './catalog/formats.js';
import { inFormat } from './catalog/input.js';
import type { Item } from './catalog/item.js';
import type { QueryGetTracksByIsrcArgs } from './generated/schema.js';
import { lookupsOf } from './read/indexes.js';
import { MAX_TRACKS_BY_ISRC, type IsrcStash } from './read/isrc.js';
import { liveItems } from './read/results.js';
import { selectedRelations } from './read/selection.js';
import type { Done, ReadContext } from './read/stash.js';

export function request(ctx: ReadContext<QueryGetTracksByIsrcArgs> & IsrcStash): Done {
  ctx.stash.isrc = inFormat(FORMATS.isrc, ctx.args.isrc);
  const listing = lookupsOf('isrc', ctx.stash.isrc);
  // One row more than is used shows whether there are others.
  if (listing) ctx.stash.query = { ...listing, limit: MAX_TRACKS_BY_ISRC + 1, forward: true };
  ctx.stash.relations = selectedRelations(ctx.info, 0);
  return {};
}

export function response(ctx: ReadContext & IsrcStash): Item[] {
  if (ctx.stash.isTruncated) reportTruncation('tracks', 'Read them all with sync.');
  return liveItems(ctx.stash);
}
