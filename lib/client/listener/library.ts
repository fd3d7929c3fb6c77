// One listener's library while it is open. It has a store name, a transport and a socket of its own, and that transport
// sends nothing unless the token is its owner's. So no timing can send one listener's edit as another.
import { reportLostEdits } from '../live/edits.js';
import { Exchange, whileOpen } from '../live/exchange.js';
import { Link } from '../live/link.js';
import type { ConnectionOptions } from '../live/options.js';
import { Requests } from '../live/requests.js';
import type { DeviceStore } from '../store/device-store.js';
import { SharedState } from '../store/shared-state.js';
import type { Signal } from '../store/signal.js';
import type { Send } from '../transport/ask.js';
import type { CatalogConfig } from '../transport/config.js';
import { Unreachable } from '../transport/protocol.js';
import { createTransport, currentToken } from '../transport/transport.js';
import { LibraryFetcher } from './fetcher.js';
import { LIBRARY_CHANGED } from './operations.js';
import { sendFirst } from './sender.js';
import { LIBRARY_FORMAT, type LibraryState } from './state.js';
import { listenerIdIn } from './token.js';
import { LibraryView } from './view/view.js';

export interface ListenerOptions extends ConnectionOptions {
  /**
   * The start of every key in the store. Give each API its own. Listeners are kept apart without it.
   * @default 'music-catalog'
   */
  readonly name?: string;
  /**
   * Reject a bad name or description when the edit is made. Otherwise the API refuses it later.
   * @default true
   */
  readonly validate?: boolean;
}

/** What the libraries of one client share. */
export interface Surroundings {
  readonly config: CatalogConfig;
  readonly options: ListenerOptions;
  readonly device: DeviceStore;
  readonly changes: Signal;
  readonly onError: (error: Error) => void;
}

export interface LibraryEvents {
  /** The token has turned out to be this other listener's. */
  onOtherListener(listenerId: string): void;
  /** Another tab has signed out, or the user has cleared the site's data. */
  onCleared(): void;
}

export interface Library {
  readonly listenerId: string;
  readonly state: SharedState<LibraryState>;
  readonly view: LibraryView;
  readonly fetcher: LibraryFetcher;
  readonly exchange: Exchange;
  readonly link: Link;
}

function exchangeOver(send: Send, state: SharedState<LibraryState>): Pick<Library, 'fetcher' | 'exchange'> {
  const fetcher = new LibraryFetcher(send, state);
  const exchange = new Exchange(
    state,
    () => fetcher.fetchPage(),
    () => sendFirst(send, state),
  );
  return { fetcher, exchange };
}

export async function openLibrary(
  listenerId: string,
  { config, options, device, changes, onError }: Surroundings,
  events: LibraryEvents,
): Promise<Library> {
  const ownersToken = async (): Promise<string> => {
    const token = await currentToken(options);
    const signedIn = listenerIdIn(token);
    if (!token || !signedIn) throw new Error("There is no listener's token. Sign in to sync the library.");
    if (signedIn === listenerId) return token;
    events.onOtherListener(signedIn);
    throw new Unreachable('Another listener has signed in.');
  };
  const onCleared = ({ pending }: LibraryState): void => {
    events.onCleared();
    reportLostEdits(pending, onError);
  };
  const name = `${device.name}/listener/${encodeURIComponent(listenerId)}`;
  const state = await SharedState.open(LIBRARY_FORMAT, { store: device.store, name, changes, onCleared });
  const transport = createTransport(config, { ...options, token: ownersToken });
  const requests = new Requests(transport.http, () => state.hasEdits());
  const { fetcher, exchange } = exchangeOver(whileOpen(state, requests.send), state);
  const link = new Link({ state, exchange, transport, requests, subscriptions: [LIBRARY_CHANGED], onError });
  return { listenerId, state, view: new LibraryView(state), fetcher, exchange, link };
}
