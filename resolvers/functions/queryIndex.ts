// Reads one page of the index that `stash.query` names.
import { util, type DynamoDBQueryRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { queryRequest } from '../read/indexes.js';
import { refuseToken } from '../read/page.js';
import { skip, type Done, type QueryResult, type ReadContext } from '../read/stash.js';

export function request(ctx: ReadContext): DynamoDBQueryRequest {
  if (!ctx.stash.query) skip();
  return queryRequest(ctx.stash.query);
}

export function response(ctx: ReadContext<{ nextToken?: string }, QueryResult>): Done {
  // The error's type has changed over the years; these words have not.
  if (ctx.error && ctx.args.nextToken && util.matches('(?s).*(pagination token|starting key).*', ctx.error.message)) {
    refuseToken(ctx.args.nextToken);
  }
  raiseOnError(ctx);
  ctx.stash.items = ctx.result.items;
  ctx.stash.nextToken = ctx.result.nextToken ?? null;
  return {};
}
