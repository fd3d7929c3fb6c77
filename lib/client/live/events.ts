import type { Result } from '../transport/protocol.js';
import type { RealtimeSocket } from '../transport/realtime.js';
import type { Transport } from '../transport/transport.js';
import { Alarm } from './alarm.js';

const LONGEST_DELAY_MS = 10_000;
// A socket that the server accepts and soon drops must not be reopened at full speed.
const STEADY_MS = 5000;

export interface EventListeners {
  /** Every subscription is acknowledged, on a socket that was opened at this time. */
  onSubscribed(openedAt: number): void;
  onEvent(event: Result<unknown>): void;
  onLost(error: unknown): void;
}

/** One socket with every subscription, opened again whenever it is lost. */
export class Events {
  private socket?: RealtimeSocket;
  private subscribedAt = Infinity;
  private readonly reopening = new Alarm(() => this.open());
  private isEnded = false;

  constructor(
    private readonly transport: Transport,
    private readonly subscriptions: readonly string[],
    private readonly listeners: EventListeners,
  ) {}

  /** Does nothing while a socket is open or opening. */
  open(): void {
    if (this.socket || this.isEnded) return;
    const openedAt = Date.now();
    const lose = (error: unknown): void => {
      if (this.socket === socket) this.drop(error);
    };
    const socket = (this.socket = this.transport.openSocket(lose));
    const subscribed = this.subscriptions.map((query) =>
      socket.subscribe(query, {}, (event) => this.listeners.onEvent(event)),
    );
    Promise.all(subscribed).then(() => {
      if (this.socket !== socket) return;
      this.subscribedAt = Date.now();
      this.listeners.onSubscribed(openedAt);
    }, lose);
  }

  /** Gives up the socket, and opens another after a delay. */
  drop(error: unknown): void {
    const { socket } = this;
    if (!socket) return;
    this.socket = undefined;
    socket.close();
    if (Date.now() - this.subscribedAt > STEADY_MS) this.reopening.forgetFailures();
    this.subscribedAt = Infinity;
    this.reopening.backOff(LONGEST_DELAY_MS);
    this.listeners.onLost(error);
  }

  end(): void {
    const { socket } = this;
    this.isEnded = true;
    this.socket = undefined;
    this.reopening.end();
    socket?.close();
  }
}
