import { openDB, type IDBPDatabase } from 'idb';
import type { KeyValueStore, TransactionalStore } from './key-value-store.js';

const VALUES = 'values';

/** A store in the browser's IndexedDB, in a database of this name. `close` ends its connection until the next use. */
export function indexedDbStore(database = 'music-catalog'): TransactionalStore & { close(): void } {
  let connection: Promise<IDBPDatabase> | undefined;

  function close(): void {
    connection?.then((db) => db.close()).catch(() => undefined);
    connection = undefined;
  }

  async function withTransaction<Result>(work: (store: KeyValueStore) => Promise<Result>): Promise<Result> {
    connection ??= openDB(database, 1, {
      upgrade: (db) => void db.createObjectStore(VALUES),
      // Lets another tab delete the database.
      blocking: close,
      terminated: close,
    });
    let transaction;
    try {
      // By default, a browser reports a commit before it is on the disk.
      transaction = (await connection).transaction(VALUES, 'readwrite', { durability: 'strict' });
    } catch (error) {
      close();
      throw error;
    }
    const { store, done } = transaction;
    const within = {
      getItem: (key: string) => store.get(key) as Promise<string | undefined>,
      setItem: (key: string, value: string) => store.put(value, key),
      removeItem: (key: string) => store.delete(key),
      getAllKeys: () => store.getAllKeys(),
    };
    return (await Promise.all([work(within), done]))[0];
  }

  return {
    withTransaction,
    close,
    getItem: (key) => withTransaction(async (store) => store.getItem(key)),
    setItem: (key, value) => withTransaction(async (store) => await store.setItem(key, value)),
    removeItem: (key) => withTransaction(async (store) => await store.removeItem(key)),
  };
}
