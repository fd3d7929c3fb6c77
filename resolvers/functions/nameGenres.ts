// Keeps the genres that a track still has. That takes a query for each, which only a function can make in parallel.
import type { LambdaRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import type { Genre } from '../generated/schema.js';
import { skip, type Done, type ReadContext } from '../read/stash.js';
import type { GenresRequest, GenresStash } from '../search/invocation.js';

export function request(ctx: ReadContext & GenresStash): LambdaRequest {
  const payload: GenresRequest = { genreKeys: ctx.stash.genreKeys };
  if (payload.genreKeys.length === 0) skip();
  return { operation: 'Invoke', payload };
}

export function response(ctx: ReadContext<unknown, Genre[]> & GenresStash): Done {
  raiseOnError(ctx);
  ctx.stash.genres = ctx.result;
  return {};
}
