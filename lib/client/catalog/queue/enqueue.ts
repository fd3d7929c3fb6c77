// How an edit joins the queue, and how a refused one is settled.
import { asStored, newStamp, requireRefused } from '../../live/edits.js';
import type { CatalogError } from '../../transport/ask.js';
import { CONTENT_FIELDS, holds, pick, type Kind, type Row } from '../items.js';
import { shownRow, type State, type Step } from '../state.js';
import { checkAgainst, checkFields, requireRow } from './checks.js';
import { append } from './combine.js';
import { areOfOneItem, asRefused, blockedBy, itemKey, referredKeys } from './edit.js';
import type { Edit, QueuedEdit, RefusedEdit } from './edit.js';
import { copiedLabels } from './labels.js';

export function newEdit(action: Edit['action'], kind: Kind, itemId: string, values: object = {}): Edit {
  return { ...newStamp(), action, kind, itemId, values: asStored(values) };
}

/** `shown` is the item as its editor saw it. It is older than the state if another tab has stored something since. */
function queued(state: State, edit: Edit, shown?: Row): QueuedEdit {
  checkAgainst(state, edit);
  const copied = copiedLabels(state, edit);
  if (edit.action === 'create') return { ...edit, copied };
  const now = requireRow(state, edit.kind, edit.itemId);
  const seen = pick(shown ?? now, CONTENT_FIELDS[edit.kind]);
  if (state.pending.some((earlier) => areOfOneItem(earlier, edit))) return { ...edit, copied, seen };
  // If the item has changed since it was shown, send an outdated version on purpose, so that the API answers `Conflict`.
  return { ...edit, copied, seen, expectedVersion: holds(edit.kind, now, seen) ? now.version : now.version - 1 };
}

export function enqueue(edit: Edit, validate: boolean, ownEdits: Set<string>): Step {
  checkFields(edit, validate);
  let shown: Row | undefined;
  return (state) => {
    shown ??= shownRow(state, edit.kind, edit.itemId);
    const pending = append(state, queued(state, edit, shown), ownEdits);
    if (pending.length > state.pending.length) ownEdits.add(edit.editId);
    return { pending };
  };
}

export function discard(state: State, editId: string): State {
  const unwanted = requireRefused(state.refused, editId);
  return { ...state, refused: state.refused.filter((edit) => edit !== unwanted) };
}

function requeue(state: State, { error, ...refused }: RefusedEdit, validate: boolean, changes: object = {}): State {
  const edit = { ...refused, values: asStored({ ...refused.values, ...asStored(changes) }) };
  checkFields(edit, validate);
  return { ...discard(state, edit.editId), pending: [...state.pending, queued(state, edit)] };
}

/** Makes the edit anew on what the app shows now, and then the edits that it blocked. */
export function retry(state: State, editId: string, validate: boolean, changes?: object): State {
  let next = requeue(state, requireRefused(state.refused, editId), validate, changes);
  for (const blocked of state.refused.filter(({ error }) => error.errorInfo?.editId === editId)) {
    try {
      next = requeue(next, blocked, false);
    } catch (error) {
      const reason = blockedAgain(next, blocked) ?? (error as CatalogError);
      next = { ...next, refused: next.refused.map((edit) => (edit === blocked ? asRefused(edit, reason) : edit)) };
    }
  }
  return next;
}

/** An edit may need two refused items, such as a track's new artist and its new album. It then waits for the other. */
function blockedAgain(state: State, edit: Edit): RefusedEdit['error'] | undefined {
  const needed = [...referredKeys(edit), ...(edit.action === 'create' ? [] : [itemKey(edit)])];
  const cause = state.refused.find((other) => other.action === 'create' && needed.includes(itemKey(other)));
  return cause && (cause.error.errorType === 'Blocked' ? cause.error : blockedBy(cause));
}
