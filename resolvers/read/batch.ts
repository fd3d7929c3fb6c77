import { util, type Context, type DynamoDBBatchGetItemRequest } from '@aws-appsync/utils';
import type { Item, ItemKey } from '../catalog/item.js';
import { KINDS, type Kind } from '../catalog/kinds.js';

/** An incomplete batch has both this and an error. A failed one has only the error. */
export type BatchResult = {
  data?: Record<string, (Item | null)[]>;
  unprocessedKeys?: Record<string, unknown[]>;
  unprocessedItems?: Record<string, unknown[]>;
} | null;

/** DynamoDB refuses a repeated key and a table without keys. */
export function batchGet(keys: ItemKey[], env: Record<string, string>): DynamoDBBatchGetItemRequest {
  const tables: DynamoDBBatchGetItemRequest['tables'] = {};
  for (const kind of Object.keys(KINDS) as Kind[]) {
    const ids: string[] = [];
    for (const key of keys) if (key.kind === kind && ids.indexOf(key.id) < 0) ids.push(key.id);
    if (ids.length > 0) {
      const table = env[KINDS[kind].table] as string;
      tables[table] = { keys: ids.map((id) => util.dynamodb.toMapValues({ id })), consistentRead: true };
    }
  }
  return { operation: 'BatchGetItem', tables };
}

export function foundItems(result: BatchResult): Item[] {
  const found: Item[] = [];
  for (const items of Object.values(result?.data ?? {})) for (const item of items) if (item) found.push(item);
  return found;
}

/** An unprocessed key comes back as null, just as a missing item does. */
export function isIncomplete(ctx: Pick<Context, 'error'> & { result: BatchResult }): boolean {
  const undone = ctx.result?.unprocessedKeys ?? ctx.result?.unprocessedItems ?? {};
  for (const entries of Object.values(undone)) if (entries.length > 0) return true;
  return !!ctx.error;
}
