import type { WireItem } from '../store/store.js';
import { unsupported } from '../unsupported.js';
import { checkMembers, type Answer } from './data-source.js';
import { toPlainItem, toWireItem } from './typed-values.js';

export type Call = <Output>(operation: string, input: object) => Promise<Output>;

type WriteRequest = { PutRequest?: { Item: WireItem }; DeleteRequest?: { Key: WireItem } };

function mapTables<From, To>(
  tables: Record<string, From>,
  convert: (table: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, convert(table, name)]));
}

function identify(item: WireItem, like: WireItem): string {
  return JSON.stringify(Object.keys(like).map((name) => item[name]));
}

/** As on AWS, an incomplete batch sets `ctx.error` beside its partial result. */
function answer(data: object, member: string, unprocessed: Record<string, unknown[]>): Answer {
  const result = { data, [member]: unprocessed };
  if (Object.values(unprocessed).every((left) => left.length === 0)) return { result };
  const message =
    'You exceeded your maximum allowed provisioned throughput for a table or for one or more global secondary indexes.';
  return { result, error: { type: 'DynamoDB:ProvisionedThroughputExceededException', message } };
}

/** Results keep the order of the request, with null for a missing or an unprocessed key. */
export async function batchGet(call: Call, tables: Record<string, unknown>): Promise<Answer> {
  const RequestItems = mapTables(tables, (table, name) => {
    checkMembers(table, `$[tables][${name}]`, ['keys'], ['consistentRead', 'projection']);
    const { keys, consistentRead, projection } = table as {
      keys: unknown[];
      consistentRead?: boolean;
      projection?: unknown;
    };
    if (projection) unsupported('a projection on BatchGetItem, which has been reported to fail on AWS');
    return { Keys: keys.map(toWireItem), ConsistentRead: consistentRead ?? false };
  });
  const { Responses, UnprocessedKeys } = await call<{
    Responses?: Record<string, WireItem[]>;
    UnprocessedKeys?: Record<string, { Keys: WireItem[] }>;
  }>('BatchGetItem', { RequestItems });
  return answer(
    mapTables(RequestItems, ({ Keys }, name) => {
      const like = Keys[0] ?? {};
      const found = new Map(Responses?.[name]?.map((item) => [identify(item, like), item]));
      return Keys.map((key) => toPlainItem(found.get(identify(key, like))));
    }),
    'unprocessedKeys',
    mapTables(RequestItems, (_, name) => UnprocessedKeys?.[name]?.Keys.map(toPlainItem) ?? []),
  );
}

export async function batchWrite(
  call: Call,
  tables: Record<string, unknown>,
  action: 'put' | 'delete',
): Promise<Answer> {
  const entries = mapTables(tables, (table) => (table as unknown[]).map(toWireItem));
  const { UnprocessedItems } = await call<{ UnprocessedItems?: Record<string, WriteRequest[]> }>('BatchWriteItem', {
    RequestItems: mapTables(entries, (items) =>
      items.map((item): WriteRequest =>
        action === 'put' ? { PutRequest: { Item: item } } : { DeleteRequest: { Key: item } },
      ),
    ),
  });
  const unprocessed = mapTables(entries, (_, name) =>
    (UnprocessedItems?.[name] ?? []).map(
      ({ PutRequest, DeleteRequest }) => PutRequest?.Item ?? DeleteRequest?.Key ?? {},
    ),
  );
  return answer(
    mapTables(entries, (items, name) =>
      items.map((item) =>
        unprocessed[name]?.some((left) => identify(left, item) === identify(item, item)) ? null : toPlainItem(item),
      ),
    ),
    action === 'put' ? 'unprocessedItems' : 'unprocessedKeys',
    mapTables(unprocessed, (items) => items.map(toPlainItem)),
  );
}
