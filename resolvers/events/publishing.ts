// A subscriber gets only the fields that the triggering mutation selected. So each write calls the API's own
// publish mutation, which selects them all.
import type { Context, HTTPRequest, HTTPResult } from '@aws-appsync/utils';
import type { Done } from '../read/stash.js';

/** Each publish mutation's full selection. The bundler fills it in from the schema. */
declare const EVENT_SELECTIONS: Record<string, string>;

export function requestPublish(env: Record<string, string>, field: string, event: object): HTTPRequest<string> {
  return {
    method: 'POST',
    resourcePath: '/graphql',
    params: {
      headers: { 'Content-Type': 'application/json', 'x-publisher-pass': env.PUBLISHER_PASS as string },
      body: JSON.stringify({
        query: 'mutation Publish($event: AWSJSON!) { ' + field + '(event: $event) ' + EVENT_SELECTIONS[field] + ' }',
        variables: { event: JSON.stringify(event) },
      }),
    },
  };
}

function failed(reply: HTTPResult): boolean {
  // GraphQL errors arrive inside a 200. Within a JSON string these quotes would be escaped.
  return reply.statusCode >= 300 || (reply.body ?? '').indexOf('"errors":') >= 0;
}

/** The write stands either way; an alarm counts the marker. */
export function logPublishFailure(ctx: Pick<Context, 'error'> & { result: HTTPResult }, subject: string): Done {
  if (ctx.error || failed(ctx.result)) {
    console.error('PublishFailed', subject, ctx.error ? ctx.error.message : ctx.result.body);
  }
  return {};
}
