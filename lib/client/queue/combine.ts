// Makes one edit of two, where sending it does just what sending both would.
import { CONTENT_FIELDS, pick, referencesIn, type Values } from '../items.js';
import { rulesOf } from '../../../resolvers/catalog/kinds.js';
import { breachesIn } from './checks.js';
import { areOfOneItem, effectOf, itemKey, referredKeys, type Queue, type QueuedEdit } from './edit.js';

function without(values: Values | undefined, others: Values | undefined): Values {
  return Object.fromEntries(Object.entries(values ?? {}).filter(([field]) => !(others && field in others)));
}

/** The fields that the API may fill from the items that these values refer to. */
function labelFields({ kind }: QueuedEdit, values: Values): string[] {
  return referencesIn(kind, values).flatMap(({ field }) => rulesOf(kind)[field]?.copiesLabelTo ?? []);
}

function combined(earlier: QueuedEdit, later: QueuedEdit): QueuedEdit | undefined {
  const values = { ...without(earlier.values, later.copied), ...later.values };
  const copied = { ...without(earlier.copied, later.values), ...later.copied };
  const both = { ...earlier, values, copied };

  // A track that joins an album and leaves it keeps the title, and a new track cannot join one with no text at all.
  const labels = labelFields(both, values);
  if (Object.keys(copied).some((field) => !labels.includes(field))) return undefined;
  if (both.action === 'create' && labels.some((field) => !String(effectOf(both)[field] ?? '').trim())) return undefined;

  // A bad value must not take good ones with it into `refused`.
  const replacesAll = both.action === 'update' && Object.keys(earlier.values).every((field) => field in later.values);
  if (!replacesAll && breachesIn(both).size > 0) return undefined;

  if (!earlier.seen) return both;
  const newlySet = CONTENT_FIELDS[both.kind].filter(
    (field) => field in effectOf(later) && !(field in effectOf(earlier)),
  );
  return { ...both, seen: { ...earlier.seen, ...pick(later.seen ?? {}, newlySet) } };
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
