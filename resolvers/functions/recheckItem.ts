// Finds out what became of a write that DynamoDB rejected or failed. AppSync does not reliably pass on the item.
import type { DynamoDBGetItemRequest } from '@aws-appsync/utils';
import { storeFailure } from '../catalog/errors.js';
import type { Item } from '../catalog/item.js';
import { KINDS } from '../catalog/kinds.js';
import { requestItem, skip, type Done } from '../read/stash.js';
import { isAbsent } from '../catalog/values.js';
import { conflict, decide, stillHasTracks } from '../write/verdict.js';
import { refuse, settle, type WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBGetItemRequest {
  if (ctx.stash.status !== 'rejected' && ctx.stash.status !== 'uncertain') skip();
  return requestItem(ctx.stash.intent.id);
}

/** The condition failed, yet nothing in the item stands in the way now. */
function explainRace(ctx: WriteContext, item: Item): Done {
  const { before, intent } = ctx.stash;
  if (item.createdAt === before?.createdAt) {
    if (intent.action === 'delete' && KINDS[intent.kind].counter) return refuse(ctx, stillHasTracks(item));
    if (intent.values.artistId && item.placements !== before.placements) {
      return refuse(ctx, conflict(item, 'was moved during this request. Read it again, and resend.'));
    }
    // A twin stored the same values, and a third write has replaced them since.
    if (intent.action === 'update' && isAbsent(intent.expectedVersion)) return settle(ctx, 'unchanged', item);
  }
  return refuse(ctx, conflict(item, 'was deleted and restored during this request. Read it again, and resend.'));
}

export function response(ctx: WriteContext<unknown, Item | null>): Done {
  const { failure, stamp, status } = ctx.stash;
  if (ctx.error) {
    ctx.stash.status = 'uncertain';
    ctx.stash.failure = storeFailure(ctx.error);
    return {};
  }
  const item = ctx.result;
  // The write took effect, and only its reply was lost.
  if (item && `${item.stamp} ${item.searchStamp ?? ''} ${item.placements ?? ''}`.indexOf(stamp) >= 0) {
    settle(ctx, 'written', item);
    // Placements outlast a deletion. The counts must still follow the write, but no track is left to answer with.
    if (item.deletedAt && ctx.stash.intent.action !== 'delete') {
      ctx.stash.failure = conflict(item, 'was written, and then deleted during this request. Restore it if need be.');
    }
    return {};
  }
  if (status === 'uncertain') return {};
  if (failure) return refuse(ctx, failure);
  return decide(ctx, item) ? {} : explainRace(ctx, item as Item);
}
