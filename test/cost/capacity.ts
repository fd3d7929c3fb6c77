import { itemSize } from '../../lib/local/store/item-size.js';
import { indexesOf, type TableDefinition } from '../../lib/local/store/store.js';
import type { Catalog } from '../support/catalog.js';

const readUnits = (bytes: number, isConsistent: boolean) =>
  Math.max(1, Math.ceil(bytes / 4096)) * (isConsistent ? 1 : 0.5);
const writeUnits = (...items: any[]) =>
  Math.max(1, ...items.filter(Boolean).map((item) => Math.ceil(itemSize(item) / 1024)));

/** A row that moves is deleted and put, and one that stays is rewritten. Every index here projects the whole item. */
export function indexWriteUnits(table: TableDefinition, before: any, after: any) {
  return indexesOf(table).reduce((units, { KeySchema }) => {
    const [from, to] = [before, after].map((item) => {
      const key = KeySchema.map(({ AttributeName }) => item?.[AttributeName]);
      return key.every(Boolean) ? JSON.stringify(key) : undefined;
    });
    if (from && from === to) return units + writeUnits(before, after);
    return units + (from ? writeUnits(before) : 0) + (to ? writeUnits(after) : 0);
  }, 0);
}

/** What DynamoDB and AppSync would bill for the action, from the calls and items that the runtime sees. */
export async function meter(catalog: Catalog, action: () => Promise<unknown>) {
  const usage = { requests: 1, invocations: 0, calls: 0, reads: 0, writes: 0, indexWrites: 0 };
  const stored = async (TableName: string, Key: object) =>
    ((await catalog.runtime.surroundings.store.call('GetItem', { TableName, Key })) as any).Item;

  catalog.intercept = async ({ operation, input }, proceed) => {
    usage[operation === 'HTTP' ? 'requests' : operation === 'Invoke' ? 'invocations' : 'calls'] += 1;
    const before = operation === 'UpdateItem' ? await stored(input.TableName, input.Key) : undefined;
    for (const [name, part] of Object.entries<any>(input.RequestItems ?? {})) {
      for (const key of part.Keys ?? [])
        usage.reads += readUnits(itemSize((await stored(name, key)) ?? {}), part.ConsistentRead);
      for (const { PutRequest, DeleteRequest } of part.Keys ? [] : part)
        usage.writes += writeUnits(PutRequest?.Item ?? (await stored(name, DeleteRequest.Key)));
    }
    const output = await proceed();
    if (operation === 'GetItem' || operation === 'Query') {
      const bytes = (output.Items ?? [output.Item ?? {}]).reduce(
        (total: number, item: any) => total + itemSize(item),
        0,
      );
      usage.reads += readUnits(bytes, input.ConsistentRead);
    }
    if (operation === 'UpdateItem') {
      const table = catalog.runtime.api.definition.tables.find(({ TableName }) => TableName === input.TableName)!;
      usage.writes += writeUnits(before, output.Attributes);
      usage.indexWrites += indexWriteUnits(table, before, output.Attributes);
    }
    return output;
  };
  await action();
  catalog.intercept = undefined;
  return usage;
}
