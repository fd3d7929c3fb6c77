// Has the eraser function remove as much of the library as it can within one request.
import type { LambdaRequest } from '@aws-appsync/utils';
import { storeFailure } from '../catalog/errors.js';
import type { EraseAnswer, EraseRequest } from '../library/invocation.js';
import type { LibraryContext } from '../library/stash.js';
import type { Done } from '../read/stash.js';

export function request(ctx: LibraryContext): LambdaRequest {
  const payload: EraseRequest = { listener: ctx.stash.listener };
  return { operation: 'Invoke', payload };
}

export function response(ctx: LibraryContext<unknown, { isErased: boolean }, EraseAnswer>): Done {
  ctx.stash.mayHaveChanged = true;
  if (ctx.error) ctx.stash.failure = storeFailure(ctx.error);
  else ctx.stash.isErased = ctx.result.isDone;
  return {};
}
