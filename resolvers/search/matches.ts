import { util, type Context, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import type { QuerySearchArgs } from '../generated/schema.js';
import { MAX_BATCH_KEYS } from '../read/batch.js';
import { raiseOnError } from '../catalog/errors.js';
import type { ItemKey } from '../catalog/item.js';
import { cutForSortKey } from '../catalog/keys.js';
import { skip, type Done, type QueryResult, type ReadStash } from '../read/stash.js';
import type { Place, SearchRow } from './rows.js';

type SearchStash = ReadStash & { text: string; limit: number; rows: SearchRow[]; hasUnreadMatches: boolean };

export type SearchContext = Context<QuerySearchArgs, SearchStash, undefined, undefined, QueryResult<SearchRow>>;

/** Key order is the ranking: a text that ends where the search does sorts before every longer one. */
export function requestMatches(ctx: SearchContext, place: Place): DynamoDBQueryRequest {
  if (!ctx.stash.text) skip();
  return {
    operation: 'Query',
    query: {
      expression: 'place = :place AND begins_with(term, :text)',
      expressionValues: util.dynamodb.toMapValues({ ':place': place, ':text': cutForSortKey(ctx.stash.text) }),
    },
    // An item can match at several words, and a failed write can leave rows behind.
    limit: ctx.stash.limit * 3 + 25,
    consistentRead: true,
  };
}

/** The items that the rows name, each once, in the order of their first row. */
export function itemsNamedBy(rows: SearchRow[]): ItemKey[] {
  const names = rows.map((row) => `${row.kind} ${row.id}`);
  return rows
    .filter((row, index) => names.indexOf(`${row.kind} ${row.id}`) === index)
    .map((row) => ({ kind: row.kind, id: row.id }));
}

/** Adds these matches after those so far, and names the first items for `getItems` to read. */
export function collectMatches(ctx: SearchContext): Done {
  raiseOnError(ctx);
  const rows = [...ctx.stash.rows, ...ctx.result.items];
  const candidates = itemsNamedBy(rows);
  const keys = candidates.slice(0, Math.min(ctx.stash.limit * 2 + 10, MAX_BATCH_KEYS));
  ctx.stash.rows = rows;
  ctx.stash.keys = keys;
  if (ctx.result.nextToken || keys.length < candidates.length) ctx.stash.hasUnreadMatches = true;
  return {};
}
