import { util, type Context, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import type { QuerySyncArgs } from '../generated/schema.js';
import type { Cursor } from './cursor.js';
import { raiseOnError } from '../catalog/errors.js';
import type { Item, Kind } from '../catalog/item.js';
import type { Done, QueryResult, ReadStash } from './stash.js';

type SyncStash = ReadStash & { cursor: Cursor; limit: number; items: Item[]; hasMore: boolean };

export type SyncContext = Context<QuerySyncArgs, SyncStash, undefined, undefined, QueryResult>;

/** Pages by key, since a `nextToken` belongs to one function and may expire. */
export function requestChanges(ctx: SyncContext, kind: Kind): DynamoDBQueryRequest {
  return {
    operation: 'Query',
    index: 'byChange',
    query: {
      expression: 'kind = :kind AND changeKey > :after',
      expressionValues: util.dynamodb.toMapValues({ ':kind': kind, ':after': ctx.stash.cursor[kind] }),
    },
    limit: ctx.stash.limit,
  };
}

export function collectChanges(ctx: SyncContext): Done {
  raiseOnError(ctx);
  ctx.stash.items = [...ctx.stash.items, ...ctx.result.items];
  if (ctx.result.nextToken) ctx.stash.hasMore = true;
  return {};
}
