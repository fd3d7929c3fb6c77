import { warnOnce } from '../live/options.js';
import { DeviceStore } from '../store/device-store.js';
import { Signal } from '../store/signal.js';
import type { CatalogConfig } from '../transport/config.js';
import { createTransport } from '../transport/transport.js';
import { Account } from './account.js';
import type { ListenerOptions } from './library.js';
import { Listener } from './listener.js';

/**
 * Opens a client whose cost does not depend on the catalog's size. It keeps the library of the token's listener current
 * until `close`. Resolves once the store is read, with or without a network.
 */
export async function connectListener(config: CatalogConfig, options: ListenerOptions = {}): Promise<Listener> {
  const device = new DeviceStore(options);
  const transport = createTransport(config, options, device.note('guest'));
  const surroundings = { config, options, device, changes: new Signal(), onError: options.onError ?? warnOnce() };
  const account = new Account(surroundings);
  try {
    await account.start();
  } catch (error) {
    await account.close();
    throw error;
  }
  return new Listener(account, transport, surroundings);
}
