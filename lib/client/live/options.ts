import type { KeyValueStore } from '../store/key-value-store.js';
import type { TransportOptions } from '../transport/transport.js';

/** The options that `connect` and `connectListener` share. */
export interface ConnectionOptions extends TransportOptions {
  /** @default IndexedDB where there is one, and otherwise memory, which keeps nothing when the app ends */
  readonly store?: KeyValueStore;
  /**
   * Hears why a sync or a connection failed, such as an expired token or a full store. The client tries again by
   * itself. Being offline is not reported. It also hears of unsent edits that were lost because the store was cleared.
   * @default a warning on the console, once for each message
   */
  readonly onError?: (error: Error) => void;
}

export function warnOnce(): (error: Error) => void {
  const messages = new Set<string>();
  return (error) => {
    if (!messages.has(String(error))) console.warn('The music catalog is not in sync:', error);
    messages.add(String(error));
  };
}
