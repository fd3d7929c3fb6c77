// Soft references are checked once, before the write. A race with a deletion equals "write, then delete".
import { idsIn, type Item, type ItemKey } from '../catalog/item.js';
import { KINDS, type Rule } from '../catalog/kinds.js';
import { refuse, type Intent, type WriteContext } from './stash.js';
import { notFound } from './verdict.js';

type Reference = ItemKey & { field: string; copiesLabelTo: string };

export function softReferences(intent: Intent): Reference[] {
  const rules: Record<string, Rule> = KINDS[intent.kind].fields;
  const references: Reference[] = [];
  for (const field of Object.keys(intent.values)) {
    const rule = rules[field];
    if (rule?.refersTo && !rule.required) {
      for (const id of idsIn(intent.values[field])) {
        references.push({ kind: rule.refersTo, id, field, copiesLabelTo: rule.copiesLabelTo ?? '' });
      }
    }
  }
  return references;
}

/** An id that the item already holds may stay, even while its target is deleted. */
export function checkReferences(ctx: WriteContext, found: Item[]): void {
  const { before, intent } = ctx.stash;
  const copied: Record<string, string> = {};
  for (const reference of softReferences(intent)) {
    const target = found.find((item) => item.kind === reference.kind && item.id === reference.id && !item.deletedAt);
    const isHeld = intent.action === 'update' && idsIn(before?.[reference.field]).indexOf(reference.id) >= 0;
    if (!target && !isHeld && ctx.stash.status === 'pending') refuse(ctx, notFound(reference.kind, reference.id));
    if (target && reference.copiesLabelTo) copied[reference.copiesLabelTo] = target[KINDS[target.kind].label] as string;
  }
  ctx.stash.copied = copied;
}
