import { reportLostEdits } from '../live/edits.js';
import { Exchange, whileOpen } from '../live/exchange.js';
import type { Schedule } from '../live/schedule.js';
import type { DeviceStore } from '../store/device-store.js';
import type { KeyValueStore } from '../store/key-value-store.js';
import { SharedState } from '../store/shared-state.js';
import { Signal } from '../store/signal.js';
import type { Send } from '../transport/ask.js';
import { Fetcher } from './fetcher.js';
import { CATALOG_FORMAT } from './format.js';
import { withoutBookkeeping } from './queue/edit.js';
import { Sender } from './sender.js';
import type { State } from './state.js';

export interface OfflineCatalogOptions {
  readonly send: Send;
  readonly store: KeyValueStore;
  /**
   * The start of every key in the store. Give each user and each API its own.
   * @default 'music-catalog'
   */
  readonly name?: string;
  /**
   * Reject a bad value when the edit is made. Otherwise the API refuses it later.
   * @default false for `open`, true for `connect`
   */
  readonly validate?: boolean;
  /**
   * Let an update through when someone else has changed only other fields of the item.
   * @default false for `open`, true for `connect`
   */
  readonly merge?: boolean;
  /**
   * Hears of unsent edits that were lost because the store was cleared from outside.
   * @default a warning on the console
   */
  readonly onError?: (error: Error) => void;
}

/** The moving parts behind one open catalog. `connect` and `OfflineCatalog.open` put them together. */
export interface Session {
  readonly state: SharedState<State>;
  readonly exchange: Exchange;
  /** Applies the `data` of an event. */
  readonly receive: (data: unknown) => Promise<void>;
  readonly schedule: Schedule;
  readonly device: DeviceStore;
  readonly validate: boolean;
  readonly merge: boolean;
}

export function openState(device: DeviceStore, onError: (error: Error) => void): Promise<SharedState<State>> {
  const { store, name } = device;
  const onCleared = ({ pending }: State): void => reportLostEdits(pending.map(withoutBookkeeping), onError);
  const options = { store, name, changes: new Signal(), onCleared };
  return SharedState.open(CATALOG_FORMAT, options).catch((error: unknown) => {
    device.release();
    throw error;
  });
}

/** The parts that talk to the API. */
export function exchangeOver(
  send: Send,
  state: SharedState<State>,
  merge: boolean,
): Pick<Session, 'exchange' | 'receive'> {
  const fetcher = new Fetcher(whileOpen(state, send), state);
  const sender = new Sender(whileOpen(state, send), state, merge, (changes) => fetcher.addToReplacement(changes));
  const exchange = new Exchange(
    state,
    () => fetcher.fetchPage(),
    () => sender.sendFirst(),
  );
  return { exchange, receive: (data) => fetcher.receive(data) };
}
