// A key-value store cannot write two keys at once. So new records are written first, and writing the root is the commit.
import { isBlank, type Format, type StoredState } from './format.js';
import type { KeyValueStore } from './key-value-store.js';
import { Records } from './records.js';
import { blankSnapshot, LISTS, readSnapshot, recordsOf, rootText, type Numbers, type Snapshot } from './snapshot.js';
import type { Tabs } from './tabs.js';

/** Gives a number to each record that is new, and finds the numbers that the state no longer needs. */
function plan(
  known: Snapshot<StoredState>,
  state: StoredState,
): { numbers: Numbers; added: object[]; replaced: number[] } {
  const [before, after] = [recordsOf(known.state), recordsOf(state)];
  const numbers = { ...known.numbers };
  const added: object[] = [];
  const replaced: number[] = [];
  for (const list of LISTS) {
    const [old, records, oldNumbers] = [before[list], after[list], known.numbers[list]];
    if (old === records) continue;
    const displaced = new Map<object, number>();
    for (let position = 0; position < old.length; position++) {
      if (old[position] !== records[position]) displaced.set(old[position] as object, oldNumbers[position] as number);
    }
    numbers[list] = records.map((record, position) => {
      if (record === old[position]) return oldNumbers[position] as number;
      const number = displaced.get(record) ?? known.nextNumber + added.push(record) - 1;
      displaced.delete(record);
      return number;
    });
    for (const number of displaced.values()) replaced.push(number);
  }
  return { numbers, added, replaced };
}

export class Storage<State extends StoredState> {
  private known: Snapshot<State>;
  /**
   * A store can throw from `setItem` and keep the value all the same. The app has then been told that its change failed,
   * so that root must not count. This holds its text with the state from before, which is used if the text is read back.
   */
  private failedWrite?: Snapshot<State>;

  constructor(
    private readonly tabs: Tabs,
    private readonly name: string,
    readonly format: Format<State>,
  ) {
    this.known = blankSnapshot(format.blank());
  }

  async load(): Promise<State> {
    this.known = await this.tabs.exclusively(async (store) => {
      const snapshot = await this.read(store);
      const records = new Records(store, this.name);
      await (snapshot.text === null ? records.sweep().catch(() => undefined) : records.removeFrom(snapshot.nextNumber));
      return snapshot;
    });
    return this.known.state;
  }

  /**
   * Stores all of what `change` makes of the stored state, or none of it. If no other tab has written, `change` gets the
   * very object that it last returned. One call at a time.
   */
  async update(change: (stored: State) => State): Promise<State> {
    const known = await this.tabs.exclusively(async (store) => {
      const stored = await this.read(store);
      // Two versions of an app would keep making each other sync from the beginning.
      if (stored.isNewer && !this.known.isNewer)
        throw new Error('A newer version of the app is using the store. Reload.');
      this.known = stored;
      const state = change(this.known.state);
      if (state === this.known.state) return this.known;
      const isCleared = state.epoch !== this.known.state.epoch && isBlank(state);
      return isCleared ? this.erase(store, state) : this.write(store, state);
    });
    if (known !== this.known) this.tabs.announce();
    this.known = known;
    return known.state;
  }

  private async read(store: KeyValueStore): Promise<Snapshot<State>> {
    const text = (await store.getItem(this.name)) ?? null;
    if (text === this.known.text) return this.known;
    if (text === this.failedWrite?.text) return this.failedWrite;
    const records = new Records(store, this.name);
    if (text !== null) return readSnapshot(this.format, text, records, this.known);
    await records.sweep();
    return blankSnapshot(this.format.blank());
  }

  private async erase(store: KeyValueStore, state: State): Promise<Snapshot<State>> {
    const records = new Records(store, this.name);
    const { numbers, unused } = this.known;
    await store.removeItem(this.name);
    await records.remove([...Object.values(numbers).flat(), ...unused]);
    await records.sweep();
    return blankSnapshot(state);
  }

  private async write(store: KeyValueStore, state: State): Promise<Snapshot<State>> {
    const { known } = this;
    const records = new Records(store, this.name);
    const { numbers, added, replaced } = plan(known, state);
    const addedNumbers = added.map((_, offset) => known.nextNumber + offset);
    const nextNumber = known.nextNumber + added.length;
    const next = { state, numbers, unused: [...known.unused, ...replaced], nextNumber };
    const text = rootText(this.format, next);
    try {
      for (const [offset, record] of added.entries()) await records.write(known.nextNumber + offset, record);
      await store.setItem(this.name, text);
    } catch (error) {
      this.failedWrite = { ...known, text, unused: [...known.unused, ...addedNumbers], nextNumber };
      // The store may be full, so give back the room at once.
      const giveBack = async (): Promise<unknown> =>
        (await store.getItem(this.name)) !== text && records.removeFrom(known.nextNumber);
      await giveBack().catch(() => undefined);
      throw error;
    }
    this.failedWrite = undefined;
    return { ...next, text, unused: await records.remove(next.unused) };
  }
}
