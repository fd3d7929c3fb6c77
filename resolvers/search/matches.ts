import { util, type Context, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import { MAX_BATCH_KEYS } from '../catalog/limits.js';
import type { QuerySearchArgs } from '../generated/schema.js';
import { raiseOnError } from '../catalog/errors.js';
import type { ItemKey } from '../catalog/item.js';
import { cutForSortKey, END_OF_TEXT } from '../catalog/keys.js';
import type { Kind } from '../catalog/kinds.js';
import { skip, type Done, type QueryResult, type ReadStash } from '../read/stash.js';
import { PART, type Place, type SearchRow } from './words.js';

type SearchStash = ReadStash & {
  text: string;
  limit: number;
  kinds: Kind[];
  /** The partitions that are still to be read. */
  places: Place[];
  /** The matches so far, the best first. */
  rows: SearchRow[];
  rowsRead: number;
  hasUnreadMatches: boolean;
};

export type SearchContext<Result = QueryResult<SearchRow>> = Context<
  QuerySearchArgs,
  SearchStash,
  undefined,
  undefined,
  Result
>;

/** How many artists that hold the text as whole words are read, to find those with the most tracks. */
const MAX_ARTISTS = 40;

export function requestMatches(ctx: SearchContext): DynamoDBQueryRequest {
  const { kinds, limit, places, text } = ctx.stash;
  if (!text || places.length === 0) skip();
  // An item can match at several words, a failed write can leave rows behind, and some rows may be of an unwanted kind.
  const spare = places[0] === 'Album' || kinds.indexOf('Artist') >= 0 ? 25 : 125;
  return {
    operation: 'Query',
    query: {
      expression: 'place = :place AND begins_with(term, :text)',
      expressionValues: util.dynamodb.toMapValues({ ':place': places[0], ':text': cutForSortKey(text) }),
    },
    limit: limit * 3 + spare,
    consistentRead: true,
  };
}

/** The items that the rows name, each once, in the order of their first row. */
export function itemsNamedBy(rows: ItemKey[]): ItemKey[] {
  const names = rows.map((row) => `${row.kind} ${row.id}`);
  return rows
    .filter((row, index) => names.indexOf(`${row.kind} ${row.id}`) === index)
    .map((row) => ({ kind: row.kind, id: row.id }));
}

export function isExact(row: SearchRow, text: string): boolean {
  return row.place !== 'later' && row.term.startsWith(text + END_OF_TEXT);
}

/** Exact matches, then names that start with the text, then the rest. Within each, a shorter text sorts first. */
function inOrder(rows: SearchRow[], text: string): SearchRow[] {
  const byRank: Record<string, SearchRow> = {};
  for (const row of rows) {
    const name = row.name ?? '';
    const leads = !name || row.term.startsWith(name + PART) || `the ${row.term}`.startsWith(name + PART);
    let rank = row.place === 'start' || (row.place !== 'later' && leads) ? 'c' : 'd';
    if (isExact(row, text)) rank = row.kind === 'Album' ? 'b' : 'a';
    byRank[rank + row.term] = row;
  }
  return Object.keys(byRank)
    .sort()
    .map((rank) => byRank[rank] as SearchRow);
}

/** Adds these matches to those so far, and names the first items for `getItems` to read. */
export function collectMatches(ctx: SearchContext): Done {
  raiseOnError(ctx);
  const { kinds, limit, text } = ctx.stash;
  const rows = inOrder([...ctx.stash.rows, ...ctx.result.items.filter((row) => kinds.indexOf(row.kind) >= 0)], text);
  const candidates = itemsNamedBy(rows);
  const first = candidates.slice(0, Math.min(limit * 2 + 10, MAX_BATCH_KEYS));
  const artists = rows.filter((row) => row.kind === 'Artist' && row.term.startsWith(`${text} `));
  const reserved = itemsNamedBy(artists).slice(0, MAX_ARTISTS);
  const keys = itemsNamedBy([...reserved, ...first]).slice(0, MAX_BATCH_KEYS);
  ctx.stash.places = ctx.stash.places.slice(1);
  ctx.stash.rows = rows;
  ctx.stash.rowsRead += ctx.result.items.length;
  ctx.stash.keys = keys;
  if (ctx.result.nextToken || keys.length < candidates.length) ctx.stash.hasUnreadMatches = true;
  return {};
}
