import type { Item } from '../catalog/item.js';
import { lookupRows } from '../catalog/lookups.js';
import { batchGet, foundItems, type BatchResult } from '../read/batch.js';
import { putRows, requireRows } from '../write/rows.js';
import type { WriteContext } from '../write/stash.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<{ track: Item; result: BatchResult }>): Answers {
  const env = { ARTISTS_TABLE: 'Artists', ALBUMS_TABLE: 'Albums', TRACKS_TABLE: 'Tracks', SEARCH_TABLE: 'Search' };
  return ctx.args.samples.map((sample) => {
    const { track, result } = sample;
    const context: unknown = { stash: { status: 'pending' }, env, result };
    const write = context as WriteContext<unknown, BatchResult>;
    requireRows(write);
    return {
      batchGet: batchGet([track, { kind: 'Artist', id: track.id }, track], env),
      putRows: putRows(write, lookupRows(track.id, track)),
      foundItems: foundItems(result),
      requireRows: write.stash.status,
    };
  });
}

export function response(): null {
  return null;
}
