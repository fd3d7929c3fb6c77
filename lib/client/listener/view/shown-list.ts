// One list as the app sees it: its stored rows in order, with the pending edits applied on top. A new edit is applied to
// the last result, so adding to a long playlist costs little. Any other change builds the list again, and reuses each
// element, and the array itself, where they turn out the same. UI libraries compare them by identity.
import type { LibraryEdit } from '../edits.js';
import type { Listed } from '../items.js';
import { heldItem, type LibraryState } from '../state.js';

function areAlike<Shown extends object>(left: Shown, right: Shown): boolean {
  return (Object.keys(right) as (keyof Shown)[]).every((field) => left[field] === right[field]);
}

export abstract class ShownList<Row, Shown extends object> {
  protected readonly rows = new Map<string, Row>();
  /** The stored rows after the edits in `applied`. Undefined when they must be built again. */
  private elements?: Shown[];
  private applied: readonly LibraryEdit[] = [];
  private shown: readonly Shown[] = [];
  /** The elements that were last shown, by id, while the list is being built again. */
  private reusable = new Map<string, Shown>();
  private readonly itemKeys = new Set<string>();

  setRow(key: string, row: Row | undefined): void {
    if (this.rows.get(key) === row) return;
    if (row) this.rows.set(key, row);
    else this.rows.delete(key);
    this.elements = undefined;
  }

  noteChangedItems(keys: readonly string[]): void {
    if (this.elements && keys.some((key) => this.itemKeys.has(key))) this.elements = undefined;
  }

  read(state: LibraryState): readonly Shown[] {
    const { pending } = state;
    if (this.elements && pending === this.applied) return this.shown;
    if (!this.elements || !this.applied.every((edit, position) => edit === pending[position])) {
      this.reusable = new Map(this.shown.map((element) => [this.idOf(element), element]));
      this.itemKeys.clear();
      this.applied = [];
      this.elements = this.fromRows(state);
    }
    for (const edit of pending.slice(this.applied.length)) this.apply(this.elements, edit, state);
    this.applied = pending;
    this.reusable.clear();

    const shown = this.arrange(this.elements);
    const isSame = shown.length === this.shown.length && shown.every((element, at) => element === this.shown[at]);
    return isSame ? this.shown : (this.shown = shown);
  }

  protected abstract idOf(element: Shown): string;

  protected abstract fromRows(state: LibraryState): Shown[];

  /** Changes the elements in place, if the edit concerns this list. */
  protected abstract apply(elements: Shown[], edit: LibraryEdit, state: LibraryState): void;

  /** Gives a new array, so that an app which sorts it in place harms no later result. */
  protected arrange(elements: Shown[]): Shown[] {
    return elements.slice();
  }

  protected element(fresh: Shown): Shown {
    const last = this.reusable.get(this.idOf(fresh));
    return last && areAlike(last, fresh) ? last : Object.freeze(fresh);
  }

  /** The catalog item with this key, whose later changes then reach this list. */
  protected item({ copy }: LibraryState, key: string): Listed | null {
    this.itemKeys.add(key);
    return heldItem(copy, key)?.item ?? null;
  }
}
