// A subscriber gets only the fields that the triggering mutation selected. So each write calls the API's own
// publish mutation, which selects them all.
import type { HTTPRequest, HTTPResult } from '@aws-appsync/utils';
import { skip, type Done } from '../read/stash.js';
import { outcome } from '../write/outcome.js';
import type { WriteContext } from '../write/stash.js';

/** Each publish mutation's full selection. The bundler fills it in from the schema. */
declare const EVENT_SELECTIONS: Record<string, string>;

const PAST_TENSE = { create: 'Created', update: 'Updated', delete: 'Deleted' };

export function request(ctx: WriteContext): HTTPRequest<string> {
  const { failure, intent, status } = ctx.stash;
  if (status !== 'written' || failure) skip();
  const field = `publish${intent.kind}${PAST_TENSE[intent.action]}`;
  return {
    method: 'POST',
    resourcePath: '/graphql',
    params: {
      headers: { 'Content-Type': 'application/json', 'x-publisher-pass': ctx.env.PUBLISHER_PASS as string },
      body: JSON.stringify({
        query: 'mutation Publish($event: AWSJSON!) { ' + field + '(event: $event) ' + EVENT_SELECTIONS[field] + ' }',
        variables: { event: JSON.stringify(outcome(ctx)) },
      }),
    },
  };
}

function failed(reply: HTTPResult): boolean {
  // GraphQL errors arrive inside a 200. Within a JSON string these quotes would be escaped.
  return reply.statusCode >= 300 || (reply.body ?? '').indexOf('"errors":') >= 0;
}

/** The write stands either way; an alarm counts the marker. */
export function response(ctx: WriteContext<unknown, HTTPResult>): Done {
  if (ctx.error || failed(ctx.result)) {
    console.error('PublishFailed', ctx.stash.intent.id, ctx.error ? ctx.error.message : ctx.result.body);
  }
  return {};
}
