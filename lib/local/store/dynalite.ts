// dynalite without its HTTP server. These are its inner modules, which is why its version is pinned.
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { batchedWrites, type Write } from './batched-writes.js';
import { DynamoDbError, type IndexDefinition, type TableDefinition, type WireItem } from './store.js';

type Callback<Result> = (error: (Error & { body?: object }) | null, result?: Result) => void;
type Range = { gte?: string; lt?: string };

/** The part of LevelDB's interface in use. Keys are `table~NAME`, `item-NAME~KEY` and `index-KIND~NAME~INDEX~KEY`. */
export interface Level {
  open(): Promise<void>;
  close(): Promise<void>;
  getSync(key: string): unknown;
  get(key: string, callback: Callback<unknown>): void;
  put(key: string, value: unknown, callback?: Callback<void>): Promise<void>;
  del(key: string, callback?: Callback<void>): Promise<void>;
  batch(operations: Write[]): Promise<void>;
  clear(range: Range): Promise<void>;
  values<Value>(range: Range): { nextv(count: number): Promise<Value[]>; close(): Promise<void> };
  createValueStream(range: Range): Readable;
}

export interface DynaliteStore {
  db: Level;
  getIndexDb(kind: string, table: string, index: string): Pick<Level, 'put' | 'del'>;
  getTable(name: string, checkStatus: boolean | Callback<object>, callback?: Callback<object>): void;
}

const require = createRequire(import.meta.url);

const database = require('dynalite/db') as {
  create(options: { path?: string }): DynaliteStore;
  createKey(item: WireItem, table: TableDefinition): string;
  createIndexKey: (item: WireItem, table: TableDefinition, keySchema: unknown) => string;
  updateIndexes: (
    store: Pick<DynaliteStore, 'getIndexDb'>,
    table: TableDefinition,
    before: WireItem | null | undefined,
    after: WireItem | null,
    callback: Callback<void>,
  ) => void;
  getIndexActions(
    indexes: IndexDefinition[],
    before: null,
    item: WireItem,
    table: TableDefinition,
  ): { puts: { index: string; key: string; item: WireItem }[] };
};
const validations = require('dynalite/validations') as {
  checkTypes(input: object, types: unknown): object;
  checkValidations(input: object, types: unknown, custom: unknown, store: DynaliteStore): void;
};

// dynalite tells index rows with equal keys apart by a 24-bit hash of each item's own key. Two of a few thousand items
// share that hash, and then one overwrites or removes the other's row. So wherever dynalite writes a row or starts a
// page from one, the item's whole key is added. The hash stays in front of it, which keeps the order of stored tokens.
const { createIndexKey, updateIndexes } = database;
database.createIndexKey = (item, table, keySchema) =>
  createIndexKey(item, table, keySchema) + database.createKey(item, table);
database.updateIndexes = (store, table, before, after, callback) => {
  const item = after ?? before;
  const itemKey = item ? database.createKey(item, table) : '';
  const getIndexDb: DynaliteStore['getIndexDb'] = (...names) => {
    const rows = store.getIndexDb(...names);
    return {
      put: (key, value, done) => rows.put(key + itemKey, value, done),
      del: (key, done) => rows.del(key + itemKey, done),
    };
  };
  updateIndexes({ getIndexDb }, table, before, after, callback);
};

const OPERATIONS = [
  'BatchGetItem',
  'BatchWriteItem',
  'DeleteItem',
  'DescribeTable',
  'GetItem',
  'PutItem',
  'Query',
  'Scan',
  'UpdateItem',
];
const modules = new Map<string, unknown>();

function load<Module>(folder: 'actions' | 'validations', operation: string): Module {
  const path = `dynalite/${folder}/${operation.replace(/^./, (letter) => letter.toLowerCase())}`;
  if (!modules.has(path)) modules.set(path, require(path));
  return modules.get(path) as Module;
}

function translate(error: Error & { body?: object }): Error {
  return error.body ? DynamoDbError.fromBody(error.body) : error;
}

export async function* batchesOf<Value>(db: Level, range: Range): AsyncGenerator<Value[]> {
  const iterator = db.values<Value>(range);
  try {
    for (let batch = await iterator.nextv(1000); batch.length > 0; batch = await iterator.nextv(1000)) yield batch;
  } finally {
    await iterator.close();
  }
}

/** dynalite's own stream never closes its iterator, which leaks with every query. */
function valueStream(db: Level, range: Range): Readable {
  const batches = batchesOf(db, range);
  return new Readable({
    objectMode: true,
    read() {
      batches.next().then(
        (next) => (next.done ? this.push(null) : next.value.forEach((value) => this.push(value))),
        (error: Error) => this.destroy(error),
      );
    },
    destroy(error, done) {
      void batches.return(null).finally(() => done(error));
    },
  });
}

/** `tables` holds the definitions, which dynalite would otherwise read and parse again for every key. */
export async function openDynalite(
  path: string | undefined,
  tables: Map<string, TableDefinition>,
): Promise<DynaliteStore> {
  const store = database.create({ path });
  const { db } = store;
  await db.open();
  db.createValueStream = (range) => valueStream(db, range);
  // A read from the page cache takes less time than handing it to a thread.
  db.get = (key, callback) => queueMicrotask(() => callback(null, db.getSync(key)));
  const enqueue = batchedWrites((writes) => db.batch(writes));
  const write = (change: Write, callback?: Callback<void>): Promise<void> =>
    callback ? enqueue(change).then(() => callback(null), callback) : enqueue(change);
  db.put = (key, value, callback) => write({ type: 'put', key, value }, callback);
  db.del = (key, callback) => write({ type: 'del', key }, callback);
  store.getTable = (name, checkStatus, callback = checkStatus as Callback<object>) => {
    const table = tables.get(name);
    callback(table ? null : new DynamoDbError('ResourceNotFoundException', 'Requested resource not found'), table);
  };
  return store;
}

/** Returns the input as dynalite's actions take it, or throws as DynamoDB would. */
export function validate(store: DynaliteStore, operation: string, input: object): object {
  const { types, custom } = load<{ types: unknown; custom: unknown }>('validations', operation);
  try {
    // Validation rewrites its input, and the actions keep parts of it.
    const checked = validations.checkTypes(JSON.parse(JSON.stringify(input)) as object, types);
    validations.checkValidations(checked, types, custom, store);
    return checked;
  } catch (error) {
    throw translate(error as Error);
  }
}

export function perform(store: DynaliteStore, operation: string, input: object): Promise<object> {
  return new Promise((resolve, reject) => {
    if (!OPERATIONS.includes(operation)) {
      throw new DynamoDbError('UnknownOperationException', `The local runtime does not support ${operation}.`);
    }
    const action = load<(store: DynaliteStore, input: object, callback: Callback<object>) => void>(
      'actions',
      operation,
    );
    action(store, validate(store, operation, input), (error, output) =>
      error ? reject(translate(error)) : resolve(output ?? {}),
    );
  });
}

export function keysStartingWith(prefix: string): Range {
  return { gte: prefix, lt: `${prefix}\xFF` };
}

export async function rebuildIndexes(db: Level, table: TableDefinition): Promise<void> {
  const kinds = { global: table.GlobalSecondaryIndexes ?? [], local: table.LocalSecondaryIndexes ?? [] };
  for (const [kind, indexes] of Object.entries(kinds)) {
    const prefix = `index-${kind}~${table.TableName}~`;
    await db.clear(keysStartingWith(prefix));
    if (indexes.length === 0) continue;
    for await (const items of batchesOf<WireItem>(db, keysStartingWith(`item-${table.TableName}~`))) {
      const rows = items.flatMap((item) => database.getIndexActions(indexes, null, item, table).puts);
      await db.batch(
        rows.map(({ index, key, item }) => ({
          type: 'put',
          key: `${prefix}${index}~${key}${database.createKey(item, table)}`,
          value: item,
        })),
      );
    }
  }
}
