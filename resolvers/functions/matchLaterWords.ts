import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import type { Done } from '../read/stash.js';
import { collectMatches, requestMatches, type SearchContext } from '../search/matches.js';

export function request(ctx: SearchContext): DynamoDBQueryRequest {
  return requestMatches(ctx, 'later');
}

export function response(ctx: SearchContext): Done {
  return collectMatches(ctx);
}
