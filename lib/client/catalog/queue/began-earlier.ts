// An edit that the user began a while ago, in a form. `from` is the item as the form showed it. If the copy has since
// taken in someone's change, the edit would go out with the newest version and overwrite that change. So the client
// judges it first, as the API's `Conflict` and a merge would have, had it been sent when the form was opened.
import { badRequest } from '../../live/edits.js';
import { CatalogError } from '../../transport/ask.js';
import { holds, type Values } from '../items.js';
import { shownRow, type State, type Step } from '../state.js';
import { changedFields, clashesWith } from './answers.js';
import { asRefused, effectOf, type Edit } from './edit.js';
import { copiedLabels } from './labels.js';

export interface EditOptions<Item> {
  /** The item as the app showed it when the user began. A change that someone made since is not overwritten. */
  readonly from?: Item;
}

/** Keeps, for each `from`, what has been saved from it, so that a form's second save does not clash with its first. */
export class EarlierViews {
  private readonly withOwnSaves = new WeakMap<object, Values>();

  constructor(
    private readonly merges: boolean,
    private readonly store: (step: Step) => Promise<void>,
  ) {}

  /** Refuses the edit if it would overwrite a change made since `from`, and otherwise stores it with `enqueue`. */
  async queue(edit: Edit, from: Values, enqueue: Step): Promise<void> {
    const { kind, itemId: id } = edit;
    if (from.id !== id) throw badRequest('from', `from is not ${kind} "${id}". Give the item as the app read it.`);
    const seen = this.withOwnSaves.get(from) ?? from;
    const step: Step = (state) => {
      const made = { ...edit, copied: copiedLabels(state, edit) };
      if (this.overwrites(state, made, seen)) return { refused: [...state.refused, asRefused(edit, conflict(edit))] };
      const queued = enqueue(state);
      this.withOwnSaves.set(from, { ...seen, ...effectOf(made) });
      return queued;
    };
    await this.store(step).catch((error: unknown) => {
      this.withOwnSaves.set(from, seen);
      throw error;
    });
  }

  private overwrites(state: State, edit: Edit, seen: Values): boolean {
    const { action, kind, itemId, values } = edit;
    const now = shownRow(state, kind, itemId);
    if (!now || (action === 'update' && holds(kind, now, values))) return false;
    const changed = changedFields(kind, seen, now);
    return action === 'update' && this.merges ? clashesWith(edit, changed, now) : changed.length > 0;
  }
}

function conflict({ kind, itemId: id }: Edit): CatalogError {
  return new CatalogError('Conflict', `${kind} "${id}" has changed since the edit began. Retry or discard it.`, { id });
}
