import type { EditStamp, Refusal } from '../../live/edits.js';
import { keyOf, referencesIn, type Kind, type Values } from '../items.js';

export interface Edit extends EditStamp {
  readonly action: 'create' | 'update' | 'delete';
  readonly kind: Kind;
  readonly itemId: string;
  /** The fields that the edit sets. */
  readonly values: Values;
}

export interface RefusedEdit extends Edit {
  /** `Blocked` means that the edit was not sent, because it builds on the refused `errorInfo.editId`. */
  readonly error: Refusal;
}

export interface QueuedEdit extends Edit {
  /** Fixed before the edit is first sent. An edit that waits behind another of the same item has none yet. */
  readonly expectedVersion?: number;
  /** The content that the app was showing when the edit was made. */
  readonly seen?: Values;
  /** What the API will store besides the values: the title of the album that a track joins. */
  readonly copied?: Values;
}

export interface Queue {
  readonly pending: readonly QueuedEdit[];
  /** Whether the first pending edit may have reached the API. No later one has been sent. */
  readonly isFirstSent: boolean;
  readonly refused: readonly RefusedEdit[];
}

export function itemKey({ kind, itemId }: Pick<Edit, 'kind' | 'itemId'>): string {
  return keyOf(kind, itemId);
}

export function areOfOneItem(left: Edit, right: Edit): boolean {
  return left.itemId === right.itemId && left.kind === right.kind;
}

/** The keys of the items that the edit's values refer to. */
export function referredKeys(edit: Edit): string[] {
  return referencesIn(edit.kind, edit.values).map(({ kind, id }) => keyOf(kind, id));
}

/** Everything that the edit stores. */
export function effectOf({ copied, values }: QueuedEdit): Values {
  return { ...values, ...copied };
}

export function withoutBookkeeping({ expectedVersion, seen, copied, ...edit }: QueuedEdit): Edit {
  return edit;
}

export function asRefused(edit: Edit, { errorType, message, errorInfo }: Refusal): RefusedEdit {
  return { ...withoutBookkeeping(edit), error: { errorType, message, errorInfo } };
}

/** An answer holds only for the request that got it. Another tab may since have settled or changed the edit. */
export function isFirstIn({ pending: [first] }: Queue, edit: QueuedEdit): boolean {
  const request = ({ editId, values, expectedVersion }: QueuedEdit): string =>
    JSON.stringify([editId, values, expectedVersion]);
  return !!first && request(first) === request(edit);
}

export function blockedBy({ editId, kind, itemId }: Edit): Refusal {
  const message = `An earlier edit of ${kind} "${itemId}" was refused. Retry that one, or discard this one.`;
  return { errorType: 'Blocked', message, errorInfo: { editId } };
}
