// Makes one edit of two, where sending it does just what sending both would.
import { holds, pick, without } from '../items.js';
import { breachesIn } from './checks.js';
import { labelsCopiedBy } from './labels.js';
import { areOfOneItem, effectOf, itemKey, referredKeys, type Queue, type QueuedEdit } from './edit.js';

/** Whether the API, given the edit as one write, would copy just the labels that the separate writes copy. */
function copiesAlike(edit: QueuedEdit): boolean {
  const { action, kind, values, copied = {}, seen } = edit;
  const changesNothing = seen && holds(kind, seen, values);
  const fields = changesNothing ? [] : labelsCopiedBy(action, kind, values).map(({ labelField }) => labelField);
  return fields.join() === Object.keys(copied).join();
}

function combined(earlier: QueuedEdit, later: QueuedEdit): QueuedEdit | undefined {
  const values = Object.freeze({ ...without(earlier.values, later.copied), ...later.values });
  const copied = { ...without(earlier.copied, later.values), ...later.copied };
  const newlySet = Object.keys(without(effectOf(later), effectOf(earlier)));
  const seen = earlier.seen && { ...earlier.seen, ...pick(later.seen ?? {}, newlySet) };
  const both = { ...earlier, values, copied, seen };

  // A bad value must not take good ones with it into `refused`.
  const replacesAll = both.action === 'update' && Object.keys(earlier.values).every((field) => field in later.values);
  return copiesAlike(both) && (replacesAll || breachesIn(both).size === 0) ? both : undefined;
}

/**
 * Adds an edit to the queue, or folds an update into its item's last edit. That edit must never have been sent: a
 * request whose reply was lost is harmless only if it is sent again unchanged. `ownEdits` are those made since this
 * catalog was opened. An older one may have been sent while the store could not record it.
 */
export function append({ pending, isFirstSent }: Queue, edit: QueuedEdit, ownEdits?: Set<string>): QueuedEdit[] {
  const position = pending.map((other) => areOfOneItem(other, edit)).lastIndexOf(true);
  const earlier = pending[position];
  const isUnsent = earlier && ownEdits?.has(earlier.editId) && !(position === 0 && isFirstSent);
  if (!isUnsent || edit.action !== 'update') return [...pending, edit];

  const both = combined(earlier, edit);
  // The update moves forward in the queue, so it must not pass an edit of something that it refers to.
  const targets = referredKeys(edit);
  if (!both || pending.slice(position + 1).some((other) => targets.includes(itemKey(other)))) return [...pending, edit];
  return pending.map((other) => (other === earlier ? both : other));
}
