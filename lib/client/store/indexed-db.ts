// It uses IndexedDB directly, because a wrapper library would be a twentieth of an app's whole bundle.
import type { KeyValueStore, TransactionalStore } from './key-value-store.js';

const VALUES = 'values';

const failure = (error: DOMException | null): Error => error ?? new Error('IndexedDB gave up the transaction.');

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(failure(request.error));
  });
}

/** A store in the browser's IndexedDB, in a database of this name. `close` ends its connection until the next use. */
export function indexedDbStore(database = 'music-catalog'): TransactionalStore & { close(): void } {
  let connection: Promise<IDBDatabase> | undefined;

  function close(): void {
    connection?.then((db) => db.close()).catch(() => undefined);
    connection = undefined;
  }

  async function open(): Promise<IDBDatabase> {
    const request = indexedDB.open(database, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(VALUES);
    const db = await resultOf(request);
    // Another tab wants to delete the database, or the user has cleared the site's data.
    db.onversionchange = db.onclose = close;
    return db;
  }

  async function withTransaction<Result>(work: (store: KeyValueStore) => Promise<Result>): Promise<Result> {
    let transaction: IDBTransaction;
    try {
      // By default, a browser reports a commit before it is on the disk.
      transaction = (await (connection ??= open())).transaction(VALUES, 'readwrite', { durability: 'strict' });
    } catch (error) {
      close();
      throw error;
    }
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(failure(transaction.error));
    });
    const store = transaction.objectStore(VALUES);
    const within = {
      getItem: (key: string) => resultOf(store.get(key) as IDBRequest<string | undefined>),
      setItem: (key: string, value: string) => resultOf(store.put(value, key)),
      removeItem: (key: string) => resultOf(store.delete(key)),
      getAllKeys: () => resultOf(store.getAllKeys()),
    };
    return (await Promise.all([work(within), committed]))[0];
  }

  return {
    withTransaction,
    close,
    getItem: (key) => withTransaction(async (store) => store.getItem(key)),
    setItem: (key, value) => withTransaction(async (store) => await store.setItem(key, value)),
    removeItem: (key) => withTransaction(async (store) => await store.removeItem(key)),
  };
}
