import { util, type DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import { tableOf, type Item, type Kind } from '../catalog/item.js';
import type { ItemKey } from './stash.js';
import { distinct } from '../catalog/values.js';

export const MAX_BATCH_KEYS = 100;

export type BatchGetResult = {
  data: Record<string, (Item | null)[]>;
  unprocessedKeys?: Record<string, unknown[]>;
};

const KINDS: Kind[] = ['Artist', 'Track'];

/** DynamoDB refuses a repeated key and a table without keys. */
export function batchGet(keys: ItemKey[], env: Record<string, string>): DynamoDBBatchGetItemRequest {
  const tables: DynamoDBBatchGetItemRequest['tables'] = {};
  for (const kind of KINDS) {
    const ids = distinct(keys.filter((key) => key.kind === kind).map((key) => key.id));
    if (ids.length > 0) {
      tables[tableOf(kind, env)] = { keys: ids.map((id) => util.dynamodb.toMapValues({ id })), consistentRead: true };
    }
  }
  return { operation: 'BatchGetItem', tables };
}

export function foundItems(result: BatchGetResult): Item[] {
  return Object.values(result.data).flatMap((items) => items.filter((item) => !!item));
}

export function hasUnprocessed(unprocessed: Record<string, unknown[]> | undefined): boolean {
  return Object.values(unprocessed ?? {}).some((entries) => entries.length > 0);
}
