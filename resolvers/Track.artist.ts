import { runtime } from '@aws-appsync/utils';
import type { Item } from './catalog/item.js';
import type { Done, ReadContext } from './read/stash.js';

type TrackContext = ReadContext<unknown, unknown, Item & { artist?: Item }>;

export function request(ctx: TrackContext): Done {
  if (ctx.source?.artist) runtime.earlyReturn(ctx.source.artist);
  ctx.stash.id = ctx.source?.artistId;
  return {};
}

/** Right whether or not AppSync runs it after an early return. A tombstone will do: the track is then stale too. */
export function response(ctx: TrackContext): Item | null {
  return ctx.source?.artist ?? ctx.stash.items?.[0] ?? null;
}
