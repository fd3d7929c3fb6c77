import { indexedDbStore } from './indexed-db.js';
import { memoryStore, type KeyValueStore } from './key-value-store.js';

/** The store that the app brought, or else the best one that the device has. */
export class DeviceStore {
  readonly store: KeyValueStore;
  private readonly database?: ReturnType<typeof indexedDbStore>;

  constructor(brought?: KeyValueStore) {
    if (!brought && typeof indexedDB !== 'undefined') this.database = indexedDbStore();
    this.store = brought ?? this.database ?? memoryStore();
  }

  /** A store that the app brought is the app's to close. */
  release(): void {
    this.database?.close();
  }
}
