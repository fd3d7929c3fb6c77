// Reads the position ahead of the gap that entries are to go into. Removed entries count, so that each keeps its place
// among the others, for a later `before` to name.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import { raiseOnError } from '../catalog/errors.js';
import { entriesOf } from '../library/keys.js';
import { queryLibrary } from '../library/lists.js';
import { AFTER_ALL_POSITIONS } from '../library/position.js';
import { upperPosition, type PlacingStash } from '../library/runs.js';
import type { LibraryContext } from '../library/stash.js';
import { skip, type Done, type QueryResult } from '../read/stash.js';

type GapContext = LibraryContext<unknown, PlacingStash, QueryResult<{ positionKey: string }>>;

export function request(ctx: GapContext): DynamoDBQueryRequest {
  if (!ctx.stash.needsGap) skip();
  const list = entriesOf(ctx.stash.playlistId);
  const range = { ':from': list, ':to': list + (upperPosition(ctx.stash) || AFTER_ALL_POSITIONS) };
  // The range includes the entry behind the gap.
  const query = queryLibrary(ctx.stash, 'byPosition', 'positionKey BETWEEN :from AND :to', range);
  return { ...query, scanIndexForward: false, limit: 2 };
}

export function response(ctx: GapContext): Done {
  raiseOnError(ctx);
  const start = entriesOf(ctx.stash.playlistId).length;
  const upper = upperPosition(ctx.stash);
  const positions = ctx.result.items.map((row) => row.positionKey.slice(start));
  ctx.stash.lower = positions.find((position) => position !== upper) ?? '';
  return {};
}
