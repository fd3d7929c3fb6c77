// Reads one page of a listener's playlists, entries or likes.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import { keepRows, queryLibrary, type ListContext } from '../library/lists.js';
import type { Row } from '../library/stash.js';
import { receiveRows, type QueryContext } from '../read/query.js';
import type { Done, IndexQuery } from '../read/stash.js';

export function request(ctx: ListContext): DynamoDBQueryRequest {
  const { limit, nextToken } = ctx.stash.query as IndexQuery;
  const query = queryLibrary(ctx.stash, 'byOrder', 'begins_with(orderKey, :list)', { ':list': ctx.stash.list });
  const firstPage = { ...query, limit, scanIndexForward: !ctx.stash.isBackward };
  return nextToken ? { ...firstPage, nextToken } : firstPage;
}

export function response(ctx: ListContext & QueryContext<Row>): Done {
  return keepRows(ctx.stash, receiveRows<Row>(ctx));
}
