// Has the eraser function remove a deleted playlist's entries, without waiting for it.
import type { LambdaRequest } from '@aws-appsync/utils';
import { storeFailure } from '../catalog/errors.js';
import type { EraseRequest } from '../library/invocation.js';
import type { PlaylistContext } from '../library/playlists.js';
import { skip, type Done } from '../read/stash.js';

export function request(ctx: PlaylistContext): LambdaRequest {
  if (!ctx.stash.mayHaveChanged) skip();
  const payload: EraseRequest = { listener: ctx.stash.listener, playlistId: ctx.stash.playlistId };
  return { operation: 'Invoke', invocationType: 'Event', payload };
}

export function response(ctx: PlaylistContext): Done {
  if (ctx.error) ctx.stash.failure = storeFailure(ctx.error);
  return {};
}
