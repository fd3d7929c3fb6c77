import { util, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { queryRequest } from './indexes.js';
import { refuseToken } from './page.js';
import { skip, type QueryResult, type ReadContext } from './stash.js';

export type QueryContext<Row> = ReadContext<{ nextToken?: string }, QueryResult<Row>>;

// The error's type has changed over the years; these words have not. The last are for a key of another partition.
const BAD_TOKEN = '(?s).*(pagination token|starting key|cannot be restarted).*';

export function requestRows(ctx: ReadContext): DynamoDBQueryRequest {
  if (!ctx.stash.query) skip();
  return queryRequest(ctx.stash.query);
}

/** The rows of one page, whose token goes into the stash. */
export function receiveRows<Row>(ctx: QueryContext<Row>): Row[] {
  if (ctx.error && ctx.args.nextToken && util.matches(BAD_TOKEN, ctx.error.message)) {
    refuseToken(ctx.args.nextToken);
  }
  raiseOnError(ctx);
  ctx.stash.nextToken = ctx.result.nextToken ?? null;
  return ctx.result.items;
}
