// Sends the event of a write to the catalog.
import type { HTTPRequest, HTTPResult } from '@aws-appsync/utils';
import { skip, type Done } from '../read/stash.js';
import { outcome } from '../write/outcome.js';
import { logPublishFailure, requestPublish } from '../events/publishing.js';
import type { WriteContext } from '../write/stash.js';

const PAST_TENSE = { create: 'Created', update: 'Updated', delete: 'Deleted' };

export function request(ctx: WriteContext): HTTPRequest<string> {
  const { failure, intent, status } = ctx.stash;
  if (status !== 'written' || failure) skip();
  return requestPublish(ctx.env, `publish${intent.kind}${PAST_TENSE[intent.action]}`, outcome(ctx));
}

export function response(ctx: WriteContext<unknown, HTTPResult>): Done {
  return logPublishFailure(ctx, ctx.stash.intent.id);
}
