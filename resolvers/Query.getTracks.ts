import { refuseInput } from './catalog/errors.js';
import type { Item } from './catalog/item.js';
import { MAX_BATCH_KEYS } from './catalog/limits.js';
import type { Done, ReadContext } from './read/stash.js';
import { liveItems } from './read/results.js';
import { selectedRelations } from './read/selection.js';
import type { QueryGetTracksArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryGetTracksArgs>): Done {
  const { ids } = ctx.args;
  if (ids.length > MAX_BATCH_KEYS) refuseInput('ids', `holds ${ids.length}. Ask for ${MAX_BATCH_KEYS} at a time.`);
  ctx.stash.keys = ids.map((id) => ({ kind: 'Track', id }));
  ctx.stash.relations = selectedRelations(ctx.info, 0);
  return {};
}

export function response(ctx: ReadContext<QueryGetTracksArgs>): (Item | null)[] {
  const tracks = liveItems(ctx.stash);
  return ctx.args.ids.map((id) => tracks.find((track) => track.id === id) ?? null);
}
