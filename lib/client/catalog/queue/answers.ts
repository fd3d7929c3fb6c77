// What the API's answer to the first edit means for the queue.
import type { CatalogError } from '../../transport/ask.js';
import { agreeOn, CONTENT_FIELDS, holds, pick, without, type Kind, type Row, type Values } from '../items.js';
import { breachesIn } from './checks.js';
import { areOfOneItem, asRefused, blockedBy, effectOf, itemKey, referredKeys } from './edit.js';
import type { Queue, QueuedEdit } from './edit.js';
import { labelsCopiedBy } from './labels.js';

/**
 * Takes an accepted edit off the queue, and gives the item's next edit the version to expect. That is the reply's, unless
 * the reply also holds someone else's change, which the user has not seen: a merged update can bring one, and so can an
 * update to values that were already stored. The next edit then expects an outdated version, and gets a `Conflict`.
 */
export function accept({ pending }: Queue, done: QueuedEdit, reply: Row): Partial<Queue> {
  // In a later version, a label that this edit copied may have been changed by someone else.
  const isOwn = reply.version <= (done.expectedVersion ?? 0) + 1;
  const labels = isOwn ? labelsCopiedBy(done.action, done.kind, done.values) : [];
  const stored = pick(reply, [...Object.keys(done.values), ...labels.map(({ labelField }) => labelField)]);
  const rest = pending.slice(1);
  const next = rest.find((edit) => areOfOneItem(edit, done));
  return {
    pending: rest.map((edit) => {
      if (!areOfOneItem(edit, done)) return edit;
      const seen = { ...edit.seen, ...stored };
      if (edit !== next) return { ...edit, seen };
      return { ...edit, seen, expectedVersion: holds(done.kind, reply, seen) ? reply.version : reply.version - 1 };
    }),
  };
}

export function changedFields(kind: Kind, seen: Values, theirs: Values): string[] {
  return CONTENT_FIELDS[kind].filter((field) => !agreeOn(kind, field, seen, theirs));
}

/** Whether the update would store another value in a field that the other side has changed. */
export function clashesWith(edit: QueuedEdit, changed: string[], theirs: Values): boolean {
  const { action, kind, values } = edit;
  const mine = effectOf(edit);
  const touched = [...Object.keys(mine), ...labelsCopiedBy(action, kind, values).map(({ labelField }) => labelField)];
  return changed.some((field) => touched.includes(field) && !agreeOn(kind, field, mine, theirs));
}

/** Moves an update on to the other side's version, if they changed none of the fields that it sets. */
export function merge(
  { pending }: Queue,
  edit: QueuedEdit,
  theirs: Row,
  isResent: boolean,
): Partial<Queue> | undefined {
  const { action, kind, seen, expectedVersion = Infinity } = edit;
  if (action !== 'update' || !seen || theirs.version <= expectedVersion) return undefined;
  const changed = changedFields(kind, seen, theirs);
  if (clashesWith(edit, changed, theirs)) return undefined;
  // An earlier attempt may have been applied, its reply lost, and the edit then undone by someone else. That leaves two
  // more versions than the changed fields explain. Merging would apply the edit again, so the user decides instead.
  if (isResent && theirs.version - expectedVersion >= changed.length + 2) return undefined;
  const moved = { ...edit, expectedVersion: theirs.version, seen: pick(theirs, CONTENT_FIELDS[kind]) };
  return { pending: [moved, ...pending.slice(1)] };
}

/** The fields that a refusal may be about. The schema's own refusals name none. */
function suspects(edit: QueuedEdit, { errorType, errorInfo }: CatalogError): string[] {
  const fields = CONTENT_FIELDS[edit.kind];
  if (errorType === 'NotFound') return fields.filter((field) => [edit.values[field]].flat().includes(errorInfo?.id));
  if (errorType !== 'BadRequest') return [];
  return errorInfo?.field ? [errorInfo.field as string] : [...breachesIn(edit).keys()];
}

/** A value that was refused is of no account if the item's later edits have corrected it, or deleted the item. */
export function amend({ pending }: Queue, failed: QueuedEdit, error: CatalogError): Partial<Queue> | undefined {
  const fields = suspects(failed, error);
  const rest = pending.slice(1);
  const later = rest.filter((edit) => areOfOneItem(edit, failed));
  const last = later[later.length - 1];
  if (fields.length === 0 || !last) return undefined;

  if (last.action === 'delete' && !rest.some((edit) => referredKeys(edit).includes(itemKey(failed)))) {
    const others = rest.filter((edit) => !later.includes(edit));
    if (failed.action === 'create') return { pending: others };
    // The delete takes the first edit's place and version, provided that it was made on the same content.
    const ownChanges = Object.assign({}, ...[failed, ...later].map(effectOf)) as Values;
    const isAsSeen = failed.seen && holds(failed.kind, failed.seen, without(last.seen, ownChanges));
    if (isAsSeen) return { pending: [{ ...last, expectedVersion: failed.expectedVersion }, ...others] };
  }
  const corrections = pick(Object.assign({}, ...later.map(({ values }) => values)) as Row, fields);
  const values = Object.freeze({ ...failed.values, ...corrections });
  return JSON.stringify(values) === JSON.stringify(failed.values)
    ? undefined
    : { pending: [{ ...failed, values }, ...rest] };
}

/** Sets a refused edit aside, with those that build on it: the item's later edits, and whatever refers to a new item. */
export function refuse(queue: Queue, failed: QueuedEdit, error: CatalogError): Partial<Queue> {
  const held = new Set([itemKey(failed)]);
  const missing = new Set<string>();
  const pending: QueuedEdit[] = [];
  const refused = [...queue.refused];
  for (const edit of queue.pending) {
    if (referredKeys(edit).some((key) => missing.has(key))) held.add(itemKey(edit));
    if (!held.has(itemKey(edit))) {
      pending.push(edit);
      continue;
    }
    if (edit.action === 'create') missing.add(itemKey(edit));
    refused.push(asRefused(edit, edit.editId === failed.editId ? error : blockedBy(failed)));
  }
  return { pending, refused };
}
