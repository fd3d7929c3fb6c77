import { emptyState, type Step as StoredStep, type StoredState } from '../store/format.js';
import { CONTENT_FIELDS, keyOf, pick, type Kind, type Row } from './items.js';
import { effectOf, type Queue, type QueuedEdit } from './queue/edit.js';

/** All that the catalog's client stores. */
export interface State extends Omit<StoredState<Row>, keyof Queue>, Queue {
  /** The cursor of a copy that is being fetched again. It still tells whether the rows are from these tables. */
  readonly formerCursor: string | null;
}

export type Step = StoredStep<State>;

export function blankState(): State {
  return { ...emptyState<Row>(), formerCursor: null, isFirstSent: false };
}

function applyEdit(row: Row | undefined, edit: QueuedEdit): Row | undefined {
  const { action, kind, itemId: id, madeAt } = edit;
  if (action === 'delete') return undefined;
  if (action === 'update') return row && { ...row, ...effectOf(edit) };
  const empty = Object.fromEntries(CONTENT_FIELDS[kind].map((field) => [field, null]));
  const content = { ...empty, ...pick(effectOf(edit), CONTENT_FIELDS[kind]) };
  return { id, version: 0, createdAt: madeAt, updatedAt: madeAt, ...row, ...content };
}

/** A row of the copy with its item's pending edits laid over it. */
export function withEdits(row: Row | undefined, edits: readonly QueuedEdit[]): Row | undefined {
  return edits.reduce(applyEdit, row?.deletedAt ? undefined : row);
}

export function shownRow({ copy, pending }: State, kind: Kind, id: string): Row | undefined {
  const edits = pending.filter((edit) => edit.itemId === id && edit.kind === kind);
  return withEdits(copy.find(keyOf(kind, id)), edits);
}
