// Reads the next changes to a library, unless it has been erased since the cursor was made.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { NEVER_ERASED, refuseCursor, type SyncContext } from '../library/cursor.js';
import { keepRows, queryLibrary } from '../library/lists.js';
import type { ErasureRow } from '../library/stash.js';
import type { Done } from '../read/stash.js';

export function request(ctx: SyncContext): DynamoDBQueryRequest {
  const { cursor, limit, rows } = ctx.stash;
  const erasedAt = rows.length > 0 ? (rows[0] as ErasureRow).erasedAt : NEVER_ERASED;
  if (ctx.args.cursor && cursor.erasedAt !== erasedAt) {
    refuseCursor(ctx.args.cursor, 'is from before the library was erased');
  }
  ctx.stash.cursor = { ...cursor, erasedAt };
  return { ...queryLibrary(ctx.stash, 'byChange', 'changeKey > :after', { ':after': cursor.after }), limit };
}

export function response(ctx: SyncContext): Done {
  raiseOnError(ctx);
  ctx.stash.hasMore = !!ctx.result.nextToken && ctx.result.items.length > 0;
  return keepRows(ctx.stash, ctx.result.items);
}
