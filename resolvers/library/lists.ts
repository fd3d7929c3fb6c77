// A list is the rows whose `orderKey` starts with one prefix. Its pages and tokens are the catalog's.
import { util, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import type { ItemKey } from '../catalog/item.js';
import type { QueryListPlaylistsArgs } from '../generated/schema.js';
import { startPage } from '../read/page.js';
import type { Done } from '../read/stash.js';
import { itemKeyOf } from './items.js';
import { openLibrary, type LibraryContext, type LibraryStash, type Row } from './stash.js';

export type ListContext<Args = QueryListPlaylistsArgs> = LibraryContext<Args, { list: string; isBackward: boolean }>;

export type RowPage = { items: Row[]; nextToken: string | null };

export function startList(ctx: ListContext, list: string, isBackward: boolean): Done {
  openLibrary(ctx);
  ctx.stash.list = list;
  ctx.stash.isBackward = isBackward;
  // A token is tied to what is named here, so it serves no other listener and no other list.
  return startPage(ctx, { partitionKey: 'listener', partition: `${ctx.stash.listener} ${list}` });
}

/** A consistent read of one of the listener's indexes. `condition` is on its sort key. */
export function queryLibrary(
  stash: LibraryStash,
  index: string,
  condition: string,
  values: Record<string, string>,
): DynamoDBQueryRequest {
  return {
    operation: 'Query',
    index,
    query: {
      expression: `listener = :listener AND ${condition}`,
      expressionValues: util.dynamodb.toMapValues({ ...values, ':listener': stash.listener }),
    },
    consistentRead: true,
  };
}

/** Keeps a page's rows, and names their items for `getItems` to read. */
export function keepRows(stash: LibraryStash, rows: Row[]): Done {
  const keys: ItemKey[] = [];
  for (const row of rows) {
    const key = itemKeyOf(row);
    if (key && stash.wantsItems && !row.deletedAt) keys.push(key);
  }
  stash.rows = rows;
  stash.keys = keys;
  return {};
}
