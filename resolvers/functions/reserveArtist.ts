// Raises the artist's count before a track is created or moved there: from here on the artist cannot be deleted.
import { util, type DynamoDBUpdateItemRequest } from '@aws-appsync/utils';
import { conditionFailed, storeFailure } from '../catalog/errors.js';
import type { Item } from '../catalog/item.js';
import { remember } from '../read/related.js';
import { skip, type Done } from '../read/stash.js';
import { notFound } from '../write/verdict.js';
import { refuse, type WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBUpdateItemRequest {
  const { before, intent, status } = ctx.stash;
  const id = intent.values.artistId;
  if (status !== 'pending' || !id || (intent.action === 'update' && id === before?.artistId)) skip();
  return {
    operation: 'UpdateItem',
    key: util.dynamodb.toMapValues({ id }),
    update: {
      expression: 'SET reservedAt = :now ADD trackCount :one',
      expressionValues: util.dynamodb.toMapValues({ ':now': util.time.nowISO8601(), ':one': 1 }),
    },
    condition: { expression: 'attribute_exists(sortKey)' },
  };
}

export function response(ctx: WriteContext<unknown, Item>): Done {
  if (conditionFailed(ctx)) return refuse(ctx, notFound('Artist', ctx.stash.intent.values.artistId as string));
  if (ctx.error) return refuse(ctx, storeFailure(ctx.error));
  ctx.stash.reservedArtist = ctx.result;
  remember(ctx.stash, [ctx.result]);
  return {};
}
