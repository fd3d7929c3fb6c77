// Reads the item first, so that a resent or hopeless write ends before it touches anything.
import type { DynamoDBGetItemRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import type { Item } from '../catalog/item.js';
import { skip, type Done } from '../read/stash.js';
import { decide, requestStoredItem } from '../write/verdict.js';
import type { WriteContext } from '../write/stash.js';

export function request(ctx: WriteContext): DynamoDBGetItemRequest {
  if (ctx.stash.intent.isFreshId) skip();
  return requestStoredItem(ctx);
}

export function response(ctx: WriteContext<unknown, Item | null>): Done {
  raiseOnError(ctx);
  ctx.stash.before = ctx.result;
  decide(ctx, ctx.result);
  return {};
}
