import type { Item } from './catalog/item.js';
import { referenced, startReference, type ReferenceContext } from './read/reference.js';
import type { Done } from './read/stash.js';

export function request(ctx: ReferenceContext): Done {
  return startReference(ctx, 'artistId', 'artist');
}

/** A tombstone will do: the track is then stale too. */
export function response(ctx: ReferenceContext): Item | null {
  return referenced(ctx, 'artist');
}
