import { Link } from '../live/link.js';
import { warnOnce, type ConnectionOptions } from '../live/options.js';
import { Requests } from '../live/requests.js';
import { DeviceStore } from '../store/device-store.js';
import type { CatalogConfig } from '../transport/config.js';
import { createTransport } from '../transport/transport.js';
import { OfflineCatalog } from './offline-catalog.js';
import { SUBSCRIPTIONS } from './operations.js';
import { exchangeOver, openState, type OfflineCatalogOptions } from './session.js';

export interface ConnectOptions extends ConnectionOptions, Pick<OfflineCatalogOptions, 'name' | 'validate' | 'merge'> {}

/** Opens a catalog that keeps itself current until `close`. Resolves once the store is read, with or without a network. */
export async function connect(config: CatalogConfig, options: ConnectOptions = {}): Promise<OfflineCatalog> {
  const { validate = true, merge = true, onError = warnOnce() } = options;
  const device = new DeviceStore(options);
  const transport = createTransport(config, options, device.note('guest'));
  const state = await openState(device, onError);
  const requests = new Requests(transport.http, () => state.hasEdits());
  const { exchange, receive } = exchangeOver(requests.send, state, merge);
  const schedule = new Link({ state, exchange, transport, requests, subscriptions: SUBSCRIPTIONS, receive, onError });
  return new OfflineCatalog({ state, exchange, receive, schedule, device, validate, merge });
}
