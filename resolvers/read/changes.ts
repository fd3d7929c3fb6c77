import { util, type Context, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { toDeletion, type Item } from '../catalog/item.js';
import type { Kind } from '../catalog/kinds.js';
import type { Deletion, QuerySyncArgs } from '../generated/schema.js';
import type { Cursor } from './cursor.js';
import { skip, type Done, type QueryResult, type ReadStash } from './stash.js';
import type { Selected } from './sync-selection.js';

export type Changes = { live: Item[]; deleted: Deletion[] };

type SyncStash = ReadStash & {
  /** Moves on as each kind is read. */
  cursor: Cursor;
  limit: number;
  albums: Selected;
  changes: Record<Kind, Changes>;
  hasMore: boolean;
};

export type SyncContext = Context<QuerySyncArgs, SyncStash, undefined, undefined, QueryResult>;

/** Pages by key, since a `nextToken` belongs to one function and may expire. */
export function requestChanges(ctx: SyncContext, kind: Kind): DynamoDBQueryRequest {
  if (kind === 'Album' && ctx.stash.albums === 'no') skip();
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

export function collectChanges(ctx: SyncContext, kind: Kind): Done {
  raiseOnError(ctx);
  const { items, nextToken } = ctx.result;
  const changes = { ...ctx.stash.changes };
  const cursor = { ...ctx.stash.cursor };
  changes[kind] = {
    live: items.filter((item) => !item.deletedAt),
    deleted: items.filter((item) => !!item.deletedAt).map((item) => toDeletion(item)),
  };
  if (items.length > 0) cursor[kind] = (items[items.length - 1] as Item).changeKey;
  ctx.stash.changes = changes;
  ctx.stash.cursor = cursor;
  ctx.stash.items = changes.Track.live;
  ctx.stash.moreItems = changes.Album.live;
  if (nextToken) ctx.stash.hasMore = true;
  return {};
}
