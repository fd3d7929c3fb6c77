import type { Item } from './catalog/item.js';
import { liveReferenced, startReference, type ReferenceContext } from './read/reference.js';
import type { Done } from './read/stash.js';

export function request(ctx: ReferenceContext): Done {
  return startReference(ctx, 'trackId', 'target');
}

export function response(ctx: ReferenceContext): Item | null {
  return liveReferenced(ctx, 'target');
}
