// Keeps the clients that share a store out of each other's way, and tells each when another has written. They may be
// in different tabs, where Web Locks and a BroadcastChannel join them, or in one JavaScript realm, which may have neither.
import type { KeyValueStore, TransactionalStore } from './key-value-store.js';
import { randomId } from './random-id.js';
import { Signal } from './signal.js';
import { inTurn } from './turns.js';
import { withLease } from './lease.js';
import { WriteFence } from './write-fence.js';

const PATIENCE_MS = 3000;

/** The clients in this realm that were given the same store object. */
type StoreUsers = { id: string; members: Set<Tabs> };

const usersByStore = new WeakMap<KeyValueStore, StoreUsers>();

function openChannel(name: string, onMessage?: () => void): BroadcastChannel | undefined {
  if (typeof BroadcastChannel === 'undefined') return undefined;
  const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(name);
  channel.onmessage = onMessage ?? null;
  // In Node, an open channel would keep the process alive.
  channel.unref?.();
  return channel;
}

export class Tabs {
  /** Emits when another client may have written to the store. */
  readonly writes = new Signal();
  private readonly label: string;
  private readonly users: StoreUsers;
  private readonly locks = typeof navigator === 'undefined' ? undefined : (navigator.locks as LockManager | undefined);
  private channel?: BroadcastChannel;
  private readonly fence?: WriteFence;

  constructor(
    private readonly store: KeyValueStore & Partial<TransactionalStore>,
    private readonly name: string,
  ) {
    this.label = `appsync-music-catalog ${name}`;
    this.users = usersByStore.get(store) ?? { id: randomId(), members: new Set() };
    usersByStore.set(store, this.users);
    this.users.members.add(this);
    if (this.locks) this.fence = new WriteFence(this.locks, this.label, async () => store.getItem(name));
    this.channel = openChannel(this.label, () => this.writes.emit());
  }

  /** Runs the work while no other client uses the store, and after all that the others wrote has arrived. */
  exclusively<Result>(work: (store: KeyValueStore) => Promise<Result>): Promise<Result> {
    const { store, locks, fence } = this;
    if (store.withTransaction) return store.withTransaction(work);
    const run = (): Promise<Result> => work(store);
    if (locks && fence) return this.withWebLock(locks, () => fence.around(run), run);
    return this.withoutWebLocks(run);
  }

  /** Spares the API the same request from two tabs. That would be harmless, so a slow tab is not waited for. */
  async whileSending<Result>(work: () => Promise<Result>): Promise<Result> {
    const key = `${this.label} sends`;
    if (!this.locks) return inTurn(`${key} ${this.users.id}`, work, PATIENCE_MS);
    const impatience = new AbortController();
    const timer = setTimeout(() => impatience.abort(), PATIENCE_MS);
    let result: Promise<Result> | undefined;
    const granted = (): Promise<Result> => (clearTimeout(timer), (result = work()));
    await this.locks.request(key, { signal: impatience.signal }, granted).catch(() => clearTimeout(timer));
    return result ?? work();
  }

  announce(): void {
    for (const other of this.users.members) if (other !== this && other.name === this.name) other.writes.emit();
    // A client that is closed can still be cleared.
    const channel = this.channel ?? openChannel(this.label);
    channel?.postMessage(null);
    if (!this.channel) channel?.close();
  }

  close(): void {
    this.users.members.delete(this);
    this.channel?.close();
    this.channel = undefined;
    this.fence?.lift();
  }

  private async withWebLock<Result>(
    locks: LockManager,
    work: () => Promise<Result>,
    otherwise: () => Promise<Result>,
  ): Promise<Result> {
    let result: Promise<Result> | undefined;
    // A sandboxed frame has the API, and is denied every lock.
    await locks.request(this.label, () => (result = work())).catch(() => undefined);
    return result ?? this.withoutWebLocks(otherwise);
  }

  private withoutWebLocks<Result>(work: () => Promise<Result>): Promise<Result> {
    const isBrowser = typeof isSecureContext === 'boolean';
    const run = isBrowser ? (): Promise<Result> => withLease(this.store, `${this.name}/lease`, work) : work;
    // Two objects may wrap one store, so those with the same name also take turns, unless one of them hangs.
    return inTurn(this.store, () => inTurn(this.label, run, PATIENCE_MS));
  }
}
