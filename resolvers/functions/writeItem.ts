// The one conditional write that creates, changes or deletes the item.
import { util, type DynamoDBUpdateItemRequest } from '@aws-appsync/utils';
import { conditionFailed, storeFailure } from '../catalog/errors.js';
import type { Item } from '../catalog/item.js';
import type { Relation } from '../catalog/relations.js';
import { skip, type Done } from '../read/stash.js';
import { writeCondition } from '../write/condition.js';
import { writeExpression } from '../write/expression.js';
import { settle, type WriteContext } from '../write/stash.js';

declare const RELATIONS: Relation[];

const THROTTLED = '.*(Throttling|ProvisionedThroughputExceeded|RequestLimitExceeded).*';

export function request(ctx: WriteContext): DynamoDBUpdateItemRequest {
  if (ctx.stash.status !== 'pending') skip();
  // The event holds everything that the item refers to.
  ctx.stash.relations = RELATIONS;
  return {
    operation: 'UpdateItem',
    key: util.dynamodb.toMapValues({ id: ctx.stash.intent.id }),
    update: writeExpression(ctx.stash),
    condition: writeCondition(ctx.stash),
  };
}

export function response(ctx: WriteContext<unknown, Item>): Done {
  if (!ctx.error) return settle(ctx, 'written', ctx.result);
  if (conditionFailed(ctx)) {
    ctx.stash.status = 'rejected';
  } else {
    ctx.stash.status = util.matches(THROTTLED, ctx.error.type) ? 'rejected' : 'uncertain';
    ctx.stash.failure = storeFailure(ctx.error);
  }
  return {};
}
