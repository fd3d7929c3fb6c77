// Decides when a connected client syncs and sends. It syncs at the start, when its socket has subscribed, again shortly
// after, and then once a minute. When a request or the socket finds the network gone, the link is "cut off": it sends
// only small probes, at growing intervals, and the first probe or socket that gets through resumes the rest.
import type { AnyState } from '../store/shared-state.js';
import { Unreachable } from '../transport/protocol.js';
import type { Transport } from '../transport/transport.js';
import { Alarm } from './alarm.js';
import { Events } from './events.js';
import type { Exchange } from './exchange.js';
import { Abandoned, type Requests } from './requests.js';
import type { Schedule } from './schedule.js';
import { listenToWindow, onReturn } from './window.js';

// Events can be lost, above all just after a subscription starts, and `sync` reads an index that lags.
const SECOND_SYNC_MS = 2000;
const ROUTINE_SYNC_MS = 60_000;
// The events of this long share one sync.
const BURST_MS = 100;
// Nothing but a request shows that a network is back, and one that reaches nobody costs the API nothing.
const LONGEST_DELAY_MS = { editsCutOff: 2000, edits: 10_000, noEdits: 30_000 };
// The tab that made an edit sends it, but it may be closed first. So the others send what is still pending after this long.
const TAKE_OVER_MS = 2000;

export interface LinkParts {
  readonly state: AnyState;
  readonly exchange: Exchange;
  readonly transport: Transport;
  readonly requests: Requests;
  readonly subscriptions: readonly string[];
  /** Takes the `data` of each event. Without it, an event only says that there is something to sync. */
  readonly receive?: (data: unknown) => Promise<void>;
  readonly onError: (error: Error) => void;
}

/** It starts as soon as it is made. */
export class Link implements Schedule {
  isConnected = false;
  private readonly events: Events;
  private readonly nextSync = new Alarm(() => this.sync());
  private readonly secondSync = new Alarm(() => this.sync());
  private readonly burst = new Alarm(() => void this.syncAfterSending());
  private readonly takeOver = new Alarm(() => this.parts.state.hasEdits() && this.sendSoon());
  private readonly stopListening: () => void;
  /** Edits are then held back until a probe gets through, so that they can still be folded together. */
  private isCutOff = false;
  private isEnded = false;

  constructor(private readonly parts: LinkParts) {
    const { state, transport, subscriptions, receive } = parts;
    const events = (this.events = new Events(transport, subscriptions, {
      onSubscribed: (openedAt) => {
        this.setConnected(true);
        void this.resume(openedAt);
        this.secondSync.set(SECOND_SYNC_MS);
      },
      onEvent: ({ data, errors }) => {
        if (errors?.length) this.secondSync.set(SECOND_SYNC_MS);
        else if (receive) receive(data).catch((error) => this.report(error));
        else this.syncSoon();
      },
      onLost: (error) => {
        // The next probe or socket will tell whether it was the network that failed.
        this.isCutOff ||= this.isConnected;
        if (this.isConnected) this.retryLater();
        this.setConnected(false);
        this.report(error);
      },
    }));
    state.tabs.writes.listen(() => this.takeOver.set(TAKE_OVER_MS));
    let { epoch } = state.current;
    state.changes.listen(() => {
      // This tab or another has cleared the store. The delay leaves an app that signs out the time to close.
      if (epoch !== state.current.epoch) this.secondSync.set(SECOND_SYNC_MS);
      epoch = state.current.epoch;
    });
    this.stopListening = listenToWindow({
      ...onReturn(() => void this.reconnect()),
      offline: () => events.drop(new Unreachable('The network is gone.')),
    });
    events.open();
    this.sync();
  }

  sendSoon(): void {
    if (this.isCutOff) this.retryLater();
    else this.parts.exchange.push().catch((error) => this.fail(error));
  }

  syncSoon(): void {
    this.burst.setUnlessSooner(BURST_MS);
  }

  /** A socket can die without closing, as in the background, and nothing shows that for minutes. So it is not trusted. */
  async reconnect(): Promise<void> {
    if (this.isEnded) return;
    this.events.drop(new Unreachable('The network changed.'));
    await this.resume(Infinity);
  }

  end(): void {
    this.isEnded = true;
    this.stopListening();
    for (const part of [this.events, this.nextSync, this.secondSync, this.burst, this.takeOver]) part.end();
    this.setConnected(false);
    this.parts.transport.close();
  }

  private sync(): void {
    if (this.isCutOff) this.probe();
    else void this.syncNow();
  }

  private syncNow(): Promise<void> {
    return this.pullAndPush().catch((error) => this.fail(error));
  }

  /** Each edit that is sent causes an event, so a long queue would otherwise cause a sync for each. */
  private async syncAfterSending(): Promise<void> {
    if (!this.isCutOff) await this.parts.exchange.push().catch((error) => this.fail(error));
    if (!this.isCutOff) await this.syncNow();
  }

  private async pullAndPush(): Promise<void> {
    const pulled = this.parts.exchange.pull();
    // Any other failure, such as a full store, must not keep the edits back.
    await pulled.catch((error) => {
      if (error instanceof Unreachable) throw error;
    });
    await this.parts.exchange.push();
    await pulled;
    if (this.isCutOff) return;
    this.nextSync.forgetFailures();
    this.nextSync.set(ROUTINE_SYNC_MS);
  }

  /** The next probe does not wait for this one, which a dead network may swallow. */
  private probe(): void {
    const sentAt = Date.now();
    this.retryLater();
    // Nothing else reads the store meanwhile, and the app should hear soon if that was cleared.
    if (this.parts.state.hasEdits()) void this.parts.state.refresh();
    this.parts.requests.probe().then(
      () => this.isCutOff && void this.resume(sentAt),
      (error) => this.report(error),
    );
  }

  /** The network has worked since this time. */
  private resume(since: number): Promise<void> {
    this.isCutOff = false;
    this.parts.requests.abandon(since);
    this.events.open();
    this.nextSync.set(ROUTINE_SYNC_MS);
    return this.syncNow();
  }

  private fail(error: unknown): void {
    if (error instanceof Abandoned) return;
    this.report(error);
    this.isCutOff ||= error instanceof Unreachable;
    this.retryLater();
    // A dead network closes no socket.
    if (this.isCutOff && this.isConnected) this.events.drop(new Unreachable('The API does not answer.'));
  }

  private retryLater(): void {
    const situation = !this.parts.state.hasEdits() ? 'noEdits' : this.isCutOff ? 'editsCutOff' : 'edits';
    this.nextSync.backOff(LONGEST_DELAY_MS[situation]);
  }

  private setConnected(isConnected: boolean): void {
    if (this.isConnected === isConnected) return;
    this.isConnected = isConnected;
    this.parts.state.changes.emit();
  }

  private report(error: unknown): void {
    // In a task of its own, as listeners are.
    if (!this.isEnded && !(error instanceof Unreachable)) void Promise.resolve(error as Error).then(this.parts.onError);
  }
}
