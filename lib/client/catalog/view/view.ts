// What the app sees: the copy, with the pending edits laid over it. A change touches only the items that it concerns,
// so every other item and list stays the same object, which is what UI libraries compare.
import { CONTENT_FIELDS, keyOf, splitKey, type Items, type Kind, type Row } from '../items.js';
import { itemKey, withoutBookkeeping, type Edit, type QueuedEdit } from '../queue/edit.js';
import { blankState, withEdits, type State } from '../state.js';
import { Lists, type Ordered } from './lists.js';

// An item that the API does not have yet comes after all that it has.
const FIRST_ORDINAL_OF_NEW_ITEMS = 1e9;

type ItemWatcher = (kind: Kind, id: string, item: Row | undefined) => void;

function areAlike(left: Row, right: Row): boolean {
  const agree = (field: string): boolean =>
    left[field] === right[field] || JSON.stringify(left[field]) === JSON.stringify(right[field]);
  return Object.keys(right).every(agree);
}

export class View {
  readonly lists = new Lists();
  pending: readonly Edit[] = [];
  private readonly watchers: ItemWatcher[] = [];
  private state = blankState();
  private readonly shown = new Map<string, Ordered>();
  private editsByItem = new Map<string, QueuedEdit[]>();
  private publicEdits = new Map<QueuedEdit, Edit>();
  private nextNewOrdinal = FIRST_ORDINAL_OF_NEW_ITEMS;
  /** The ordinal of each row of the copy. */
  private readonly ordinals = new Map<string, number>();

  item<Name extends Kind>(kind: Name, id: string): Items[Name] | undefined {
    return this.shown.get(keyOf(kind, id))?.item as Items[Name] | undefined;
  }

  /** From now on, tells the watcher of each item that is new, changed or gone. */
  watchItems(watcher: ItemWatcher): void {
    this.watchers.push(watcher);
  }

  /** Catches up with the state. Nothing is computed for a change until the app reads. */
  of(state: State): this {
    const before = this.state;
    if (state === before) return this;
    this.state = state;
    const keys = new Set<string>();
    for (const [key, ordinal] of state.copy.keysChangedSince(before.copy)) {
      if (ordinal === undefined) this.ordinals.delete(key);
      else this.ordinals.set(key, ordinal);
      keys.add(key);
    }
    if (state.pending !== before.pending) this.takeEdits(state.pending, keys);

    const artistIds = new Set<unknown>();
    for (const key of keys) {
      const old = this.shown.get(key);
      const now = this.refresh(key);
      if (old?.item.artistId !== now?.item.artistId) artistIds.add(old?.item.artistId).add(now?.item.artistId);
    }
    for (const id of artistIds) if (typeof id === 'string') this.refresh(keyOf('Artist', id));
    return this;
  }

  private takeEdits(pending: readonly QueuedEdit[], changedKeys: Set<string>): void {
    const earlier = this.publicEdits;
    this.publicEdits = new Map();
    this.editsByItem = new Map();
    for (const edit of pending) {
      const key = itemKey(edit);
      this.publicEdits.set(edit, earlier.get(edit) ?? withoutBookkeeping(edit));
      this.editsByItem.set(key, [...(this.editsByItem.get(key) ?? []), edit]);
      if (!earlier.delete(edit)) changedKeys.add(key);
    }
    for (const edit of earlier.keys()) changedKeys.add(itemKey(edit));
    this.pending = [...this.publicEdits.values()];
  }

  private itemFor(key: string): Row | undefined {
    const [kind, id] = splitKey(key);
    const row = withEdits(this.state.copy.find(key), this.editsByItem.get(key) ?? []);
    if (!row) return undefined;
    const missing = CONTENT_FIELDS[kind].filter((field) => row[field] === undefined);
    const whole = missing.length > 0 ? { ...row, ...Object.fromEntries(missing.map((field) => [field, null])) } : row;
    for (const field in whole) if (Array.isArray(whole[field])) Object.freeze(whole[field]);
    return Object.freeze(kind === 'Artist' ? { ...whole, trackCount: this.lists.countTracks(id) } : whole);
  }

  private refresh(key: string): Ordered | undefined {
    const old = this.shown.get(key);
    const fresh = this.itemFor(key);
    const item = old && fresh && areAlike(old.item, fresh) ? old.item : fresh;
    const newOrdinal = old && old.ordinal >= FIRST_ORDINAL_OF_NEW_ITEMS ? old.ordinal : this.nextNewOrdinal++;
    const now = item && { item, ordinal: this.ordinals.get(key) ?? newOrdinal };
    if (now?.item === old?.item && now?.ordinal === old?.ordinal) return old;

    const [kind, id] = splitKey(key);
    if (now) this.shown.set(key, now);
    else this.shown.delete(key);
    this.lists.update(kind, old, now);
    for (const watcher of this.watchers) watcher(kind, id, item);
    return now;
  }
}
