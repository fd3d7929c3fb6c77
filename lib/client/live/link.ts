// Decides when a connected catalog syncs and sends.
import type { Session } from './session.js';
import { Unreachable } from '../transport/protocol.js';
import type { Transport } from '../transport/transport.js';
import { Alarm } from './alarm.js';
import { Events } from './events.js';
import { Abandoned, type Requests } from './requests.js';

// Events can be lost, above all just after a subscription starts, and `sync` reads an index that lags.
const SECOND_SYNC_MS = 2000;
const ROUTINE_SYNC_MS = 60_000;
// Nothing but a request shows that a network is back, and one that reaches nobody costs the API nothing.
const LONGEST_DELAY_MS = { editsCutOff: 2000, edits: 10_000, noEdits: 30_000 };
// The tab that made an edit sends it, unless it is closed first.
const ADOPTION_MS = 2000;

export class Link {
  private readonly events: Events;
  private readonly nextSync = new Alarm(() => this.sync());
  private readonly secondSync = new Alarm(() => this.sync());
  private readonly adoption = new Alarm(() => this.hasEdits() && this.send());
  /** Edits are then held back until a probe gets through, so that they can still be folded together. */
  private isCutOff = false;
  private isEnded = false;

  constructor(
    private readonly session: Session,
    transport: Transport,
    private readonly requests: Requests,
    private readonly onError: (error: unknown) => void,
  ) {
    this.events = new Events(transport, {
      onSubscribed: (openedAt) => {
        this.setConnected(true);
        this.resume(openedAt);
        this.secondSync.set(SECOND_SYNC_MS);
      },
      onEvent: ({ data, errors }) => {
        if (errors?.length) this.secondSync.set(SECOND_SYNC_MS);
        else session.receive(data).catch((error) => this.report(error));
      },
      onLost: (error) => {
        // The next probe or socket will tell whether it was the network that failed.
        this.isCutOff ||= session.isConnected;
        if (session.isConnected) this.retryLater();
        this.setConnected(false);
        this.report(error);
      },
    });
  }

  start(): void {
    const { session, events } = this;
    this.requests.hasEdits = () => this.hasEdits();
    session.sendSoon = () => this.send();
    session.onOtherTab = () => this.adoption.set(ADOPTION_MS);
    let { epoch } = session.state.current;
    session.listeners.add(() => {
      // This tab or another has cleared the store. The delay leaves an app that signs out the time to close.
      if (epoch !== session.state.current.epoch) this.secondSync.set(SECOND_SYNC_MS);
      epoch = session.state.current.epoch;
    });
    session.onOnline = () => {
      events.drop(new Unreachable('The network changed.'));
      this.resume(Infinity);
    };
    session.listen('offline', () => events.drop(new Unreachable('The network is gone.')));
    // A hidden tab's timers are slowed down, or stopped.
    session.listen('visibilitychange', () => !document.hidden && this.sync());
    session.endings.push(() => {
      this.isEnded = true;
      for (const part of [events, this.nextSync, this.secondSync, this.adoption]) part.end();
      this.setConnected(false);
    });
    events.open();
    this.sync();
  }

  private hasEdits(): boolean {
    return this.session.state.current.pending.length > 0;
  }

  private send(): void {
    if (this.isCutOff) this.retryLater();
    else this.session.push().catch((error) => this.fail(error));
  }

  private sync(): void {
    if (this.isCutOff) this.probe();
    else this.pullAndPush().catch((error) => this.fail(error));
  }

  private async pullAndPush(): Promise<void> {
    const pulled = this.session.pull();
    // Any other failure, such as a full store, must not keep the edits back.
    await pulled.catch((error) => {
      if (error instanceof Unreachable) throw error;
    });
    await this.session.push();
    await pulled;
    if (this.isCutOff) return;
    this.nextSync.forgetFailures();
    this.nextSync.set(ROUTINE_SYNC_MS);
  }

  /** The next probe does not wait for this one, which a dead network may swallow. */
  private probe(): void {
    const sentAt = Date.now();
    this.retryLater();
    this.requests.probe().then(
      () => this.isCutOff && this.resume(sentAt),
      (error) => this.report(error),
    );
  }

  /** The network has worked since this time. */
  private resume(since: number): void {
    this.isCutOff = false;
    this.requests.abandon(since);
    this.events.open();
    this.nextSync.set(ROUTINE_SYNC_MS);
    this.sync();
  }

  private fail(error: unknown): void {
    if (error instanceof Abandoned) return;
    this.report(error);
    this.isCutOff ||= error instanceof Unreachable;
    this.retryLater();
    // A dead network closes no socket.
    if (this.isCutOff && this.session.isConnected) this.events.drop(new Unreachable('The API does not answer.'));
  }

  private retryLater(): void {
    this.nextSync.backOff(LONGEST_DELAY_MS[!this.hasEdits() ? 'noEdits' : this.isCutOff ? 'editsCutOff' : 'edits']);
  }

  private setConnected(isConnected: boolean): void {
    if (this.session.isConnected === isConnected) return;
    this.session.isConnected = isConnected;
    this.session.notify();
  }

  private report(error: unknown): void {
    // In a task of its own, as listeners are.
    if (!this.isEnded && !(error instanceof Unreachable)) void Promise.resolve(error).then(this.onError);
  }
}
