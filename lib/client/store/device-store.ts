import { indexedDbStore } from './indexed-db.js';
import { memoryStore, type KeyValueStore } from './key-value-store.js';

/** One small value beside a client's state. The client works without it, so a failing store is no error. */
export interface Note {
  read(): Promise<string | undefined>;
  /** Undefined removes it. */
  write(text: string | undefined): Promise<void>;
}

/** The store that the app brought, or else the best one that the device has. */
export class DeviceStore {
  readonly store: KeyValueStore;
  /** The start of every key. */
  readonly name: string;
  private readonly database?: ReturnType<typeof indexedDbStore>;
  private needsWarning: boolean;

  constructor({ store, name = 'music-catalog' }: { store?: KeyValueStore; name?: string }) {
    if (!store && typeof indexedDB !== 'undefined') this.database = indexedDbStore();
    this.store = store ?? this.database ?? memoryStore();
    this.name = name;
    this.needsWarning = !store && !this.database;
  }

  note(topic: string): Note {
    const { store } = this;
    const key = `${this.name}/${topic}`;
    const attempt = <Result>(work: () => Result): Promise<Awaited<Result> | undefined> =>
      Promise.resolve()
        .then(work)
        .catch(() => undefined) as Promise<Awaited<Result> | undefined>;
    return {
      read: async () => (await attempt(() => store.getItem(key))) ?? undefined,
      async write(text) {
        // Removing comes first, so that a full store is not left with the outdated value.
        await attempt(() => store.removeItem(key));
        if (text) await attempt(() => store.setItem(key, text));
      },
    };
  }

  /** Call it for each edit. An app that only reads loses nothing without a store, and so is not warned. */
  warnIfEditsWillNotLast(): void {
    if (this.needsWarning)
      console.warn('Unsent edits will not last: there is no IndexedDB. Pass a store, such as AsyncStorage.');
    this.needsWarning = false;
  }

  /** A store that the app brought is the app's to close. */
  release(): void {
    this.database?.close();
  }
}
