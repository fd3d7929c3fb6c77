import type { Exchange } from './exchange.js';
import { listenToWindow } from './window.js';

/** Decides when a client talks to the API. */
export interface Schedule {
  /** Whether events are arriving over a socket of the client's own. */
  readonly isConnected: boolean;
  /** An edit has joined the queue. */
  sendSoon(): void;
  /** Starts afresh, and resolves when the sync that follows has succeeded or failed. */
  reconnect(): Promise<void>;
  end(): void;
}

/** For an app that brings its own transport, and calls `sync` itself. It needs no socket and no timer. */
export function onDemand(exchange: Exchange): Schedule {
  // Being offline is no error. The edit stays pending, and `sync` says why.
  const sendSoon = (): void => void exchange.push().catch(() => undefined);
  const reconnect = (): Promise<void> => exchange.sync().catch(() => undefined);
  return { isConnected: false, sendSoon, reconnect, end: listenToWindow({ online: sendSoon }) };
}
