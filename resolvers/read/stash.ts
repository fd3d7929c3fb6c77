import { runtime, util, type Context, type DynamoDBGetItemRequest } from '@aws-appsync/utils';
import type { Item, Kind } from '../catalog/item.js';

export type ItemKey = { kind: Kind; id: string };

export type IndexQuery = {
  index: string;
  partitionKey: string;
  partition: string;
  limit: number;
  forward: boolean;
  nextToken?: string | null;
};

/** What the steps of a read hand on: the resolver says what to fetch, and the functions leave what they found. */
export type ReadStash = {
  id?: string;
  keys?: ItemKey[];
  query?: IndexQuery;
  wantsArtists?: boolean;
  items?: Item[];
  nextToken?: string | null;
  artists?: Item[];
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
