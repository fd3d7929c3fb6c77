import { itemSize } from '../../lib/local/store/item-size.js';
import { indexesOf, type TableDefinition } from '../../lib/local/store/store.js';
import type { Catalog } from '../support/catalog.js';

const readUnits = (bytes: number, isConsistent: boolean) =>
  Math.max(1, Math.ceil(bytes / 4096)) * (isConsistent ? 1 : 0.5);
const writeUnits = (...items: any[]) =>
  Math.max(1, ...items.filter(Boolean).map((item) => Math.ceil(itemSize(item) / 1024)));

/** A row that moves is deleted and put. One that stays is rewritten, unless its index holds only keys. */
function indexWriteUnits(table: TableDefinition, before: any, after: any) {
  return indexesOf(table).reduce((units, { KeySchema, Projection }) => {
    const [from, to] = [before, after].map((item) => {
      const key = KeySchema.map(({ AttributeName }) => item?.[AttributeName]);
      return key.every(Boolean) ? JSON.stringify(key) : undefined;
    });
    const hasKeysOnly = (Projection as any).ProjectionType === 'KEYS_ONLY';
    const unitsOf = (...items: any[]) => (hasKeysOnly ? 1 : writeUnits(...items));
    if (from && from === to) return units + (hasKeysOnly ? 0 : unitsOf(before, after));
    return units + (from ? unitsOf(before) : 0) + (to ? unitsOf(after) : 0);
  }, 0);
}

/** What DynamoDB and AppSync would bill for the action, from the calls and items that the runtime sees. */
export async function meter(catalog: Catalog, action: () => Promise<unknown>) {
  const usage = { requests: 1, invocations: 0, calls: 0, reads: 0, writes: 0, indexWrites: 0 };
  const stored = async (TableName: string, Key: object) =>
    ((await catalog.runtime.surroundings.store.call('GetItem', { TableName, Key })) as any).Item;

  const tableOf = (name: string) => catalog.runtime.api.definition.tables.find(({ TableName }) => TableName === name)!;
  const countWrite = (name: string, before: any, after: any) => {
    usage.writes += writeUnits(before, after);
    usage.indexWrites += indexWriteUnits(tableOf(name), before, after);
  };

  catalog.intercept = async ({ operation, input }, proceed) => {
    // A deleted playlist's sweep depends on its length, and is priced in words.
    if (input.InvocationType === 'Event') return { Payload: null };
    usage[operation === 'HTTP' ? 'requests' : operation === 'Invoke' ? 'invocations' : 'calls'] += 1;
    const before = operation === 'UpdateItem' ? await stored(input.TableName, input.Key) : undefined;
    for (const [name, part] of Object.entries<any>(input.RequestItems ?? {})) {
      for (const key of part.Keys ?? [])
        usage.reads += readUnits(itemSize((await stored(name, key)) ?? {}), part.ConsistentRead);
      for (const { PutRequest, DeleteRequest } of part.Keys ? [] : part) {
        const row = PutRequest?.Item ?? DeleteRequest.Key;
        const key = Object.fromEntries(
          tableOf(name).KeySchema.map(({ AttributeName }) => [AttributeName, row[AttributeName]]),
        );
        countWrite(name, await stored(name, key), PutRequest?.Item);
      }
    }
    const output = await proceed();
    if (operation === 'GetItem' || operation === 'Query') {
      const bytes = (output.Items ?? [output.Item ?? {}]).reduce(
        (total: number, item: any) => total + itemSize(item),
        0,
      );
      usage.reads += readUnits(bytes, input.ConsistentRead);
    }
    if (operation === 'UpdateItem') countWrite(input.TableName, before, output.Attributes);
    return output;
  };
  await action();
  catalog.intercept = undefined;
  return usage;
}
