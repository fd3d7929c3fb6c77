// Reads the item that `stash.id` names, tombstone or not.
import type { DynamoDBGetItemRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { isId } from '../catalog/id.js';
import type { Item } from '../catalog/item.js';
import { requestItem, skip, type Done, type ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext): DynamoDBGetItemRequest {
  const id = ctx.stash.id ?? '';
  if (!isId(id)) skip();
  return requestItem(id);
}

export function response(ctx: ReadContext<unknown, Item | null>): Done {
  raiseOnError(ctx);
  ctx.stash.items = ctx.result ? [ctx.result] : [];
  return {};
}
