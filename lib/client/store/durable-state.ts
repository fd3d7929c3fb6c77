import { isBlank, type Step, type StoredState } from './format.js';
import type { Storage } from './storage.js';

/** A change that shows, and is not stored yet. */
interface Entry<State> {
  step: Step<State>;
  /** Gone once the caller has had its answer. */
  resolve?: () => void;
  /** Only for a change that must be stored or taken back. */
  reject?: (error: unknown) => void;
}

interface Observer<State> {
  onChange(before: State, after: State): void;
  /** The store turned out to have been cleared by someone else. */
  onCleared(lost: State): void;
}

function apply<State>(state: State, step: Step<State>): State {
  const changes = step(state);
  const differs = (Object.keys(changes) as (keyof State)[]).some((part) => changes[part] !== state[part]);
  return differs ? { ...state, ...changes } : state;
}

/** A change shows at once and is stored behind. If another tab has stored something first, it is made again on top. */
export class DurableState<State extends StoredState> {
  /** What the app sees: the saved state after every entry. */
  current: State;
  private entries: Entry<State>[] = [];
  private saving?: Promise<void>;

  constructor(
    protected readonly storage: Storage<State>,
    private saved: State,
    private readonly observer: Observer<State>,
  ) {
    this.current = saved;
  }

  /** Resolves once the change is stored. If the store fails, the change is taken back. */
  change(step: Step<State>): Promise<void> {
    return new Promise((resolve, reject) => this.add({ step, resolve, reject }));
  }

  /** For what has happened at the API. It holds whether or not the store takes it, and is saved when it can be. */
  record(step: Step<State>): Promise<void> {
    return new Promise((resolve) => this.add({ step, resolve }));
  }

  /** Takes in what other tabs have stored. */
  refresh(): Promise<void> {
    return this.change(() => ({})).catch(() => undefined);
  }

  async whenSaved(): Promise<void> {
    await this.saving;
  }

  private add(entry: Entry<State>): void {
    this.show(apply(this.current, entry.step));
    this.entries.push(entry);
    this.saving ??= this.saveAll();
  }

  private show(state: State): void {
    const before = this.current;
    this.current = state;
    if (state !== before) this.observer.onChange(before, state);
  }

  /** Runs the entries again, on another base. One that no longer fits is rejected. */
  private replayOn(base: State): void {
    let state = (this.saved = base);
    this.entries = this.entries.filter(({ step, reject }) => {
      try {
        state = apply(state, step);
        return true;
      } catch (error) {
        reject?.(error);
        return false;
      }
    });
    this.show(state);
  }

  /** Changes made during one save share the next. */
  private async saveAll(): Promise<void> {
    while (this.entries.some(({ resolve }) => resolve)) {
      let count = 0;
      try {
        this.saved = await this.storage.update((stored) => {
          if (stored.epoch !== this.saved.epoch && !isBlank(this.saved)) this.observer.onCleared(this.saved);
          if (stored !== this.saved) this.replayOn(stored);
          count = this.entries.length;
          return this.current;
        });
        for (const { resolve } of this.entries.splice(0, count)) resolve?.();
      } catch (error) {
        await this.recover(error);
      }
    }
    this.saving = undefined;
  }

  private async recover(error: unknown): Promise<void> {
    const failed = this.entries.filter(({ reject }) => reject);
    const kept = this.entries.filter(({ reject }) => !reject);
    this.entries = [...kept];
    if (failed.length > 0) this.replayOn(this.saved);
    for (const { reject } of failed) reject?.(error);
    await this.saveQueueOnly(kept.length).catch(() => undefined);
    for (const entry of kept) {
      entry.resolve?.();
      entry.resolve = undefined;
    }
  }

  /** A store with no room for a reply's row can still drop the edit, which makes room and spares it a second sending. */
  private async saveQueueOnly(entryCount: number): Promise<void> {
    const { saved, current } = this;
    const { queue, addRows } = this.storage.format.splitAnswers(saved, current);
    const lean = apply(saved, () => queue);
    if (lean === saved || (await this.storage.update((stored) => (stored === saved ? lean : stored))) !== lean) return;
    this.saved = lean;
    this.entries.splice(0, entryCount, { step: addRows });
  }
}
