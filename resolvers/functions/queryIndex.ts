// Reads one page of the index that `stash.query` names.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import type { Item } from '../catalog/item.js';
import { receiveRows, requestRows, type QueryContext } from '../read/query.js';
import type { Done, ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext): DynamoDBQueryRequest {
  return requestRows(ctx);
}

export function response(ctx: QueryContext<Item>): Done {
  ctx.stash.items = receiveRows(ctx);
  return {};
}
