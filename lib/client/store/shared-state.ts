import { DurableState } from './durable-state.js';
import type { Format, Step, StoredState } from './format.js';
import type { KeyValueStore } from './key-value-store.js';
import type { Signal } from './signal.js';
import { Storage } from './storage.js';
import { Tabs } from './tabs.js';

export interface StateOptions<State> {
  readonly store: KeyValueStore;
  /** The start of every key. */
  readonly name: string;
  /** Emits when the app may have something new to show. */
  readonly changes: Signal;
  /** Hears that the user or another tab has cleared the store, with what it held. */
  readonly onCleared: (lost: State) => void;
}

/** A later time alone is not news: an idle sync would otherwise wake every listener. */
function looksDifferent(before: StoredState, after: StoredState): boolean {
  const parts = ['copy', 'pending', 'refused'] as const;
  return parts.some((part) => before[part] !== after[part]) || !before.syncedAt !== !after.syncedAt;
}

/** What the parts that serve every client need of a shared state, whatever its shape. */
export type AnyState = Pick<
  SharedState<StoredState>,
  'current' | 'tabs' | 'changes' | 'hasEdits' | 'refresh' | 'requireOpen'
>;

/** A client's state in a store that other tabs may share, from opening to closing. */
export class SharedState<State extends StoredState> extends DurableState<State> {
  isClosed = false;
  readonly changes: Signal;

  private constructor(
    storage: Storage<State>,
    saved: State,
    readonly tabs: Tabs,
    { changes, onCleared }: StateOptions<State>,
  ) {
    super(storage, saved, {
      onChange: (before, after) => looksDifferent(before, after) && changes.emit(),
      // In a task of its own, as a signal's listeners are.
      onCleared: (lost) => void Promise.resolve(lost).then(onCleared),
    });
    this.changes = changes;
  }

  static async open<State extends StoredState>(
    format: Format<State>,
    options: StateOptions<State>,
  ): Promise<SharedState<State>> {
    const { store, name } = options;
    const tabs = new Tabs(store, name);
    const storage = new Storage(tabs, name, format);
    const opened = storage.load().then((saved) => new SharedState(storage, saved, tabs, options));
    // Another tab may write while this one is still loading.
    const refresh = (state: SharedState<State>): unknown => state.isClosed || state.refresh();
    tabs.writes.listen(() => void opened.then(refresh, () => undefined));
    return opened.catch((error: unknown) => {
      tabs.close();
      throw error;
    });
  }

  hasEdits(): boolean {
    return this.current.pending.length > 0;
  }

  requireOpen(): void {
    if (this.isClosed) throw new Error('The client is closed. Open or connect it again.');
  }

  /** A change that the app asks for, which a closed client refuses. */
  async changeIfOpen(step: Step<State>): Promise<void> {
    this.requireOpen();
    await this.change(step);
  }

  /** Removes everything from the store. It also works after `close`. */
  async clear(): Promise<void> {
    const blank = this.storage.format.blank();
    await this.change(() => blank);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.whenSaved();
    this.tabs.close();
  }
}
