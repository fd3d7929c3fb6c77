import { Link } from '../live/link.js';
import { Requests } from '../live/requests.js';
import { OfflineCatalog } from './offline-catalog.js';
import { Session, type OfflineCatalogOptions } from '../live/session.js';
import { indexedDbStore } from '../store/indexed-db.js';
import { memoryStore, type KeyValueStore } from '../store/key-value-store.js';
import type { CatalogConfig } from '../transport/config.js';
import { createTransport, type TransportOptions } from '../transport/transport.js';

export interface ConnectOptions
  extends Omit<TransportOptions, 'signal'>, Omit<OfflineCatalogOptions, 'send' | 'store'> {
  /** @default IndexedDB where there is one, and otherwise memory, which keeps nothing when the app ends */
  readonly store?: KeyValueStore;
  /**
   * Hears why a sync or a connection failed, such as an expired token or a full store. The catalog tries again by
   * itself. Being offline is not reported.
   * @default a warning on the console, once for each message
   */
  readonly onError?: (error: Error) => void;
}

function warnOnce(): (error: unknown) => void {
  const messages = new Set<string>();
  return (error) => {
    if (!messages.has(String(error))) console.warn('The music catalog is not in sync:', error);
    messages.add(String(error));
  };
}

/** Opens a catalog that keeps itself current until `close`. Resolves once the store is read, with or without a network. */
export async function connect(config: CatalogConfig, options: ConnectOptions = {}): Promise<OfflineCatalog> {
  const closing = new AbortController();
  const transport = createTransport(config, { ...options, signal: closing.signal });
  const requests = new Requests(transport.http);
  const database = options.store || typeof indexedDB === 'undefined' ? undefined : indexedDbStore();
  const { store = database ?? memoryStore(), name, validate = true, merge = true, onError = warnOnce() } = options;

  const session = await Session.open({ send: requests.send, store, name, validate, merge }).catch((error: unknown) => {
    database?.close();
    throw error;
  });
  session.releaseStore = () => database?.close();
  new Link(session, transport, requests, (error) => onError(error as Error)).start();
  session.endings.push(() => closing.abort());
  return new OfflineCatalog(session);
}
