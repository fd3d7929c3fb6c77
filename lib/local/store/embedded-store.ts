import {
  batchesOf,
  keysStartingWith,
  openDynalite,
  perform,
  rebuildIndexes,
  validate,
  type DynaliteStore,
} from './dynalite.js';
import type { Store, TableDefinition } from './store.js';

/**
 * Says whether the indexes can be trusted. They are rebuilt from the items unless this entry holds `CLEANLY_CLOSED`.
 * A server sets it to true while it runs, since dynalite writes an item and its index rows one by one, and a crash can
 * part them. Earlier releases, whose index rows have shorter keys, remove the entry when they close, and rebuild when
 * they find any value in it. So each release rebuilds the indexes that the other has left.
 */
const IN_USE = 'in-use';
const CLEANLY_CLOSED = 'closed, with index keys of format 2';

function keyOf({ KeySchema, AttributeDefinitions }: TableDefinition): string {
  return KeySchema.map(({ AttributeName: name }) => {
    return `${name} (${AttributeDefinitions.find(({ AttributeName }) => AttributeName === name)?.AttributeType})`;
  }).join(', ');
}

/** DynamoDB in this process, kept in LevelDB, or in memory without a path. */
export class EmbeddedStore implements Store {
  private readonly running = new Set<Promise<unknown>>();
  private exclusiveWork?: Promise<unknown>;

  private constructor(
    private readonly dynalite: DynaliteStore,
    private readonly tables: Map<string, TableDefinition>,
  ) {}

  /** LevelDB's lock, which the system frees however the process ends, keeps a second server out. */
  static async open(path?: string): Promise<EmbeddedStore> {
    const tables = new Map<string, TableDefinition>();
    const dynalite = await openDynalite(path, tables);
    const { db } = dynalite;
    for await (const batch of batchesOf<TableDefinition>(db, keysStartingWith('table~'))) {
      for (const table of batch) tables.set(table.TableName, table);
    }
    if (db.getSync(IN_USE) !== CLEANLY_CLOSED) {
      for (const table of tables.values()) await rebuildIndexes(db, table);
    }
    await db.put(IN_USE, true);
    return new EmbeddedStore(dynalite, tables);
  }

  async call(operation: string, input: object): Promise<object> {
    while (this.exclusiveWork) await this.exclusiveWork;
    const work = perform(this.dynalite, operation, input);
    this.running.add(work);
    try {
      return await work;
    } finally {
      this.running.delete(work);
    }
  }

  async provision(definitions: TableDefinition[]): Promise<boolean> {
    const wanted = definitions.map((table) => ({ ...table, TableStatus: 'ACTIVE' }));
    const changed = wanted.filter(
      (table) => JSON.stringify(table) !== JSON.stringify(this.tables.get(table.TableName)),
    );
    for (const table of changed) {
      validate(this.dynalite, 'CreateTable', table);
      const stored = this.tables.get(table.TableName);
      if (stored && keyOf(stored) !== keyOf(table)) {
        throw new Error(
          `The key of ${table.TableName} changed from ${keyOf(stored)} to ${keyOf(table)}. On AWS that replaces the table. ` +
            'Undo the change, or choose another folder with --data.',
        );
      }
    }
    const areAllNew = wanted.every(({ TableName }) => !this.tables.has(TableName));
    // The items stay where they are, so a crash here costs only the rebuild.
    await this.exclusively(async () => {
      for (const table of changed) {
        await this.dynalite.db.put(`table~${table.TableName}`, table);
        this.tables.set(table.TableName, table);
        await rebuildIndexes(this.dynalite.db, table);
      }
    });
    return areAllNew;
  }

  close(): Promise<void> {
    return this.exclusively(async () => {
      this.tables.clear();
      await this.dynalite.db.put(IN_USE, CLEANLY_CLOSED);
      await this.dynalite.db.close();
    });
  }

  private async exclusively(work: () => Promise<void>): Promise<void> {
    while (this.exclusiveWork) await this.exclusiveWork;
    const done = Promise.allSettled(this.running).then(work);
    this.exclusiveWork = Promise.allSettled([done]).then(() => (this.exclusiveWork = undefined));
    await done;
  }
}
