import { isLive, type Item } from '../catalog/item.js';
import { BYTES_FOR_RELATED, withRelated } from './related.js';
import type { ReadStash } from './stash.js';

/** The live items that were read, with what they refer to. */
export function liveItems(stash: ReadStash): Item[] {
  const items = (stash.items ?? []).filter((item) => isLive(item));
  return withRelated(items, stash, BYTES_FOR_RELATED);
}

export function liveItem(ctx: { stash: ReadStash }): Item | null {
  return liveItems(ctx.stash)[0] ?? null;
}
