import { Copy } from '../store/copy.js';
import { CONTENT_FIELDS, keyOf, pick, randomId, type Kind, type Row } from './items.js';
import { effectOf, type Queue, type QueuedEdit } from './queue/edit.js';

/** All that the client stores. */
export interface State extends Queue {
  /** Changes when the store is cleared, so that a reply to an earlier request cannot fill it again. */
  readonly epoch: string;
  readonly copy: Copy;
  readonly cursor: string | null;
  /** The cursor of a copy that is being fetched again. It still tells whether the rows are from these tables. */
  readonly formerCursor: string | null;
  readonly syncedAt: string | null;
}

/** A change of the state. It may run more than once, each time on what another tab has stored meanwhile. */
export type Step = (state: State) => Partial<State>;

export function blankState(): State {
  const progress = { cursor: null, formerCursor: null, syncedAt: null };
  return { epoch: randomId(), copy: new Copy(), ...progress, pending: [], isFirstSent: false, refused: [] };
}

export function isBlank({ copy, cursor, pending, refused }: State): boolean {
  return cursor === null && copy.pages.length + pending.length + refused.length === 0;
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
