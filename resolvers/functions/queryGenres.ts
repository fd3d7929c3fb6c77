// Reads one page of the genres that any track ever had.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import type { LookupRow } from '../catalog/lookups.js';
import { receiveRows, requestRows, type QueryContext } from '../read/query.js';
import type { Done, ReadContext } from '../read/stash.js';
import type { GenresStash } from '../search/invocation.js';

export function request(ctx: ReadContext): DynamoDBQueryRequest {
  return requestRows(ctx);
}

export function response(ctx: QueryContext<LookupRow> & GenresStash): Done {
  ctx.stash.genreKeys = receiveRows(ctx).map((row) => row.genreKey as string);
  return {};
}
