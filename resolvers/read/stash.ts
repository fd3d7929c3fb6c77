import { runtime, util, type Context, type DynamoDBGetItemRequest } from '@aws-appsync/utils';
import type { Item, ItemKey } from '../catalog/item.js';
import type { Relation } from '../catalog/relations.js';

export type IndexQuery = {
  /** Without one, the table itself. */
  index?: string;
  partitionKey: string;
  partition: string;
  limit: number;
  forward: boolean;
  nextToken?: string | null;
};

/** An item with about how many bytes a copy of it adds to an answer. */
export type Sized = { item: Item; bytes: number };

/** What the steps of a read hand on: the resolver says what to fetch, and the functions leave what they found. */
export type ReadStash = {
  id?: string;
  keys?: ItemKey[];
  query?: IndexQuery;
  items?: Item[];
  /** Kept apart from `items`, since a loop in APPSYNC_JS stops silently at 1,000. */
  moreItems?: Item[];
  nextToken?: string | null;
  /** The references to follow from the items. */
  relations?: Relation[];
  /** The items referred to, by kind, a space and id. */
  related?: Record<string, Sized>;
  hasAllRelated?: boolean;
};

export type ReadContext<Args = unknown, Result = unknown, Source extends Item | undefined = undefined> = Context<
  Args,
  ReadStash,
  undefined,
  Source,
  Result
>;

export type QueryResult<Row = Item> = { items: Row[]; nextToken?: string | null };

/** Handlers talk through the stash, so they all return this. AppSync fails on an early return of null. */
export type Done = Record<string, never>;

export function requestItem(id: string): DynamoDBGetItemRequest {
  return { operation: 'GetItem', key: util.dynamodb.toMapValues({ id }), consistentRead: true };
}

/** Leaves out this function's data source and response handler. */
export function skip(): never {
  return runtime.earlyReturn({});
}
