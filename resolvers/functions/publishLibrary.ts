// Tells the listener's devices that something changed. The event holds no content, as a socket may outlive its token.
import type { HTTPRequest, HTTPResult } from '@aws-appsync/utils';
import type { LibraryChange } from '../generated/schema.js';
import type { LibraryContext } from '../library/stash.js';
import { skip, type Done } from '../read/stash.js';
import { logPublishFailure, requestPublish } from '../events/publishing.js';

export function request(ctx: LibraryContext): HTTPRequest<string> {
  if (!ctx.stash.mayHaveChanged) skip();
  const event: LibraryChange = { listenerId: ctx.stash.listener, playlistId: ctx.stash.playlistId ?? null };
  return requestPublish(ctx.env, 'publishLibraryChanged', event);
}

export function response(ctx: LibraryContext<unknown, unknown, HTTPResult>): Done {
  return logPublishFailure(ctx, ctx.info.fieldName);
}
