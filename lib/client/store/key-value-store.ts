/** The shape of `localStorage` and of AsyncStorage. */
export interface KeyValueStore {
  getItem(key: string): string | null | undefined | Promise<string | null | undefined>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

/** A store that keeps tabs apart by itself: the work sees no other writer, and is stored whole or not at all. */
export interface TransactionalStore extends KeyValueStore {
  withTransaction<Result>(work: (store: KeyValueStore) => Promise<Result>): Promise<Result>;
}

type ListableStore = KeyValueStore & {
  getAllKeys?(): readonly string[] | Promise<readonly string[]>;
  key?(position: number): string | null;
  length?: unknown;
};

/** Every key, if the store can tell them as AsyncStorage or `localStorage` does. */
export async function keysOf(store: ListableStore): Promise<readonly string[] | undefined> {
  if (store.getAllKeys) return store.getAllKeys();
  if (typeof store.key !== 'function' || typeof store.length !== 'number') return undefined;
  return Array.from({ length: store.length }, (_, position) => store.key?.(position) ?? '');
}

export function memoryStore(): KeyValueStore {
  const values = new Map<string, string>();
  return {
    getItem: (key) => values.get(key),
    setItem: (key, value) => values.set(key, value),
    removeItem: (key) => values.delete(key),
  };
}
