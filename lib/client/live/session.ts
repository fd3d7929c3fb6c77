import type { Send } from '../transport/ask.js';
import { Fetcher } from '../catalog/fetcher.js';
import { lane } from './one-at-a-time.js';
import { Sender } from '../catalog/sender.js';
import { changesInEvent } from '../catalog/operations.js';
import { blankState, type State, type Step } from '../catalog/state.js';
import { DurableState } from '../store/durable-state.js';
import type { KeyValueStore } from '../store/key-value-store.js';
import { Storage } from '../store/storage.js';
import { Tabs } from '../store/tabs.js';
import { inTurn } from '../store/turns.js';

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
}

/** A later time alone is not news: an idle sync would otherwise wake every listener. */
function looksDifferent(before: State, after: State): boolean {
  const parts = ['copy', 'pending', 'refused'] as const;
  return parts.some((part) => before[part] !== after[part]) || !before.syncedAt !== !after.syncedAt;
}

/** The moving parts behind one open catalog. */
export class Session {
  readonly listeners = new Set<() => void>();
  /** What `close` has to end. */
  readonly endings: (() => void)[] = [];
  /** For a store that the app did not bring. */
  releaseStore?: () => void;
  isConnected = false;
  readonly pull = lane(() => this.repeat(() => this.fetcher.fetchPage()));
  readonly push = lane(() => this.repeat(() => this.sender.sendFirst()));
  /** Being offline is no error. The edit stays pending, and `sync` says why. */
  sendSoon = (): void => void this.push().catch(() => undefined);
  onOnline = (): void => this.sendSoon();
  onOtherTab?: () => void;
  private readonly fetcher: Fetcher;
  private readonly sender: Sender;
  private isClosed = false;

  private constructor(
    readonly state: DurableState,
    private readonly tabs: Tabs,
    readonly options: OfflineCatalogOptions,
  ) {
    const send: Send = async (query, variables) => {
      this.requireOpen();
      const reply = await options.send(query, variables);
      this.requireOpen();
      return reply;
    };
    this.fetcher = new Fetcher(send, state);
    this.sender = new Sender(send, state, !!options.merge, (changes) => this.fetcher.overhear(changes));
    state.onChange = (before, after) => looksDifferent(before, after) && this.notify();
    tabs.onWrite = () => {
      void state.refresh();
      this.onOtherTab?.();
    };
    this.listen('online', () => this.onOnline());
  }

  static async open(options: OfflineCatalogOptions): Promise<Session> {
    const { store, name = 'music-catalog' } = options;
    const tabs = new Tabs(store, name);
    let hasMissedWrite = false;
    tabs.onWrite = () => (hasMissedWrite = true);
    try {
      const storage = new Storage(tabs, name);
      const session = new Session(new DurableState(storage, await storage.load()), tabs, options);
      if (hasMissedWrite) tabs.onWrite();
      return session;
    } catch (error) {
      tabs.close();
      throw error;
    }
  }

  /** Hears one of the window's events, where there is a window. */
  listen(event: string, listener: () => void): void {
    if (typeof addEventListener !== 'function') return;
    addEventListener(event, listener);
    this.endings.push(() => removeEventListener(event, listener));
  }

  notify(): void {
    // Each in a task of its own, so that a listener that throws or edits cannot upset a change under way.
    for (const listener of this.listeners)
      void Promise.resolve().then(() => this.listeners.has(listener) && listener());
  }

  async change(step: Step): Promise<void> {
    this.requireOpen();
    await this.state.change(step);
  }

  async receive(data: unknown): Promise<void> {
    const changes = changesInEvent(data);
    this.fetcher.overhear(changes);
    await this.change(({ copy }) => ({ copy: copy.merge(changes) }));
  }

  async sync(): Promise<void> {
    const pulled = this.pull();
    await pulled.catch(() => undefined);
    const pushed = this.push();
    await pushed.catch(() => undefined);
    await Promise.all([pulled, pushed]);
  }

  async clear(): Promise<void> {
    const blank = blankState();
    try {
      await this.state.change(() => blank);
    } finally {
      if (this.isClosed) await this.close();
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const end of this.endings.splice(0)) end();
    await this.state.whenSaved();
    this.tabs.close();
    this.releaseStore?.();
  }

  private requireOpen(): void {
    if (this.isClosed) throw new Error('The catalog is closed. Open or connect it again.');
  }

  /** One request at a time, so an edit goes out between two pages of a long sync. */
  private async repeat(request: () => Promise<boolean>): Promise<void> {
    const whileOpen = async (): Promise<boolean> => {
      this.requireOpen();
      return request();
    };
    while (await inTurn(this, () => this.tabs.whileSending(whileOpen)));
  }
}
