import type { DynamoDBQueryRequest } from '@aws-appsync/utils';
import { collectChanges, requestChanges, type SyncContext } from '../read/changes.js';
import type { Done } from '../read/stash.js';

export function request(ctx: SyncContext): DynamoDBQueryRequest {
  return requestChanges(ctx, 'Album');
}

export function response(ctx: SyncContext): Done {
  return collectChanges(ctx, 'Album');
}
