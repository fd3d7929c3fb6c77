import { raise } from '../catalog/errors.js';
import { toDeletion, type Item } from '../catalog/item.js';
import type { Deletion } from '../generated/schema.js';
import { BYTES_FOR_RELATED, withRelated } from '../read/related.js';
import type { WriteContext } from './stash.js';

export type Outcome = Item | Deletion;

/** What a write answers with, and publishes. */
export function outcome(ctx: WriteContext): Outcome {
  const { failure, intent, status } = ctx.stash;
  if (failure) raise(failure);
  const item = ctx.stash.item as Item;
  if (intent.action === 'delete') return toDeletion(item);
  // Unless the track was written, the reservation has been given back and the artist's count is out of date.
  return status === 'written' ? (withRelated([item], ctx.stash, BYTES_FOR_RELATED)[0] as Item) : item;
}
