// Lowers the artist's count once a track has certainly left, or certainly did not arrive.
import { util, type DynamoDBUpdateItemRequest } from '@aws-appsync/utils';
import { conditionFailed, logStoreFailure } from '../catalog/errors.js';
import type { Item } from '../catalog/item.js';
import { remember } from '../read/related.js';
import { skip, type Done } from '../read/stash.js';
import { certainlyNotWritten, type WriteContext, type WriteStash } from '../write/stash.js';

function artistToRelease(stash: WriteStash): string | undefined {
  if (stash.status !== 'written') return certainlyNotWritten(stash) ? stash.reservedArtist?.id : undefined;
  if (stash.intent.action === 'delete') return stash.item?.artistId;
  // A move's condition holds the track to the artist that was read.
  return stash.intent.action === 'update' && stash.reservedArtist ? stash.before?.artistId : undefined;
}

export function request(ctx: WriteContext): DynamoDBUpdateItemRequest {
  const id = artistToRelease(ctx.stash);
  if (!id) skip();
  return {
    operation: 'UpdateItem',
    key: util.dynamodb.toMapValues({ id }),
    update: {
      expression: 'SET releaseStamp = :stamp ADD trackCount :minusOne',
      expressionValues: util.dynamodb.toMapValues({ ':stamp': ctx.stash.stamp, ':minusOne': -1 }),
    },
    // The stamp stops a retry inside AppSync from lowering the count twice.
    condition: {
      expression: 'trackCount > :zero AND releaseStamp <> :ownStamp',
      expressionValues: util.dynamodb.toMapValues({ ':zero': 0, ':ownStamp': ctx.stash.stamp }),
    },
  };
}

/** A count that stays too high is harmless, so a failure is only logged. */
export function response(ctx: WriteContext<unknown, Item>): Done {
  // The track may feature the artist whom it left, and an earlier step read that artist with the old count.
  if (!ctx.error) remember(ctx.stash, [ctx.result]);
  if (ctx.error && !conditionFailed(ctx)) logStoreFailure(ctx.error);
  return {};
}
