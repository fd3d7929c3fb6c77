// Keeps the catalogs that share a store, in tabs or in one realm, out of each other's way and up to date.
import { randomId } from '../catalog/items.js';
import type { KeyValueStore, TransactionalStore } from './key-value-store.js';
import { inTurn } from './turns.js';
import { withLease } from './lease.js';
import { WriteFence } from './write-fence.js';

const PATIENCE_MS = 3000;

type Neighbourhood = { id: string; members: Set<Tabs> };

const neighbourhoods = new WeakMap<KeyValueStore, Neighbourhood>();

function openChannel(name: string, onMessage?: () => void): BroadcastChannel | undefined {
  if (typeof BroadcastChannel === 'undefined') return undefined;
  const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(name);
  channel.onmessage = onMessage ?? null;
  // In Node, an open channel would keep the process alive.
  channel.unref?.();
  return channel;
}

export class Tabs {
  /** Called when another catalog may have written to the store. */
  onWrite?: () => void;
  private readonly label: string;
  private readonly neighbourhood: Neighbourhood;
  private readonly locks = typeof navigator === 'undefined' ? undefined : (navigator.locks as LockManager | undefined);
  private channel?: BroadcastChannel;
  private readonly fence?: WriteFence;

  constructor(
    private readonly store: KeyValueStore & Partial<TransactionalStore>,
    private readonly name: string,
  ) {
    this.label = `appsync-music-catalog ${name}`;
    this.neighbourhood = neighbourhoods.get(store) ?? { id: randomId(), members: new Set() };
    neighbourhoods.set(store, this.neighbourhood);
    this.neighbourhood.members.add(this);
    if (this.locks) this.fence = new WriteFence(this.locks, this.label, async () => store.getItem(name));
    this.channel = openChannel(this.label, () => this.onWrite?.());
  }

  /** Runs the work while no other catalog uses the store, and after all that the others wrote has arrived. */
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
    if (!this.locks) return inTurn(`${key} ${this.neighbourhood.id}`, work, PATIENCE_MS);
    const impatience = new AbortController();
    const timer = setTimeout(() => impatience.abort(), PATIENCE_MS);
    let result: Promise<Result> | undefined;
    const granted = (): Promise<Result> => (clearTimeout(timer), (result = work()));
    await this.locks.request(key, { signal: impatience.signal }, granted).catch(() => clearTimeout(timer));
    return result ?? work();
  }

  announce(): void {
    for (const other of this.neighbourhood.members) if (other !== this && other.name === this.name) other.onWrite?.();
    // A catalog that is closed can still be cleared.
    const channel = this.channel ?? openChannel(this.label);
    channel?.postMessage(null);
    if (!this.channel) channel?.close();
  }

  close(): void {
    this.onWrite = undefined;
    this.neighbourhood.members.delete(this);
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
