// Reads the rows that start with the text, in the next partition that the search needs.
import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import type { Done } from '../read/stash.js';
import { collectMatches, requestMatches, type SearchContext } from '../search/matches.js';

export function request(ctx: SearchContext): DynamoDBQueryRequest {
  return requestMatches(ctx);
}

export function response(ctx: SearchContext): Done {
  return collectMatches(ctx);
}
