// A write that gives a track an album, and no album text, also stores that album's title. The view shows it at once.
import { KINDS, rulesOf } from '../../../../resolvers/catalog/kinds.js';
import { holds, isBlankText, referencesIn, type Kind, type Reference, type Values } from '../items.js';
import { shownRow, type State } from '../state.js';
import type { Edit } from './edit.js';

export function labelsCopiedBy(
  action: Edit['action'],
  kind: Kind,
  values: Values,
): (Reference & { labelField: string })[] {
  return referencesIn(kind, values).flatMap((target) => {
    const labelField = rulesOf(kind)[target.field]?.copiesLabelTo;
    const isGiven = !labelField || (action === 'create' ? !isBlankText(values[labelField]) : labelField in values);
    return isGiven ? [] : [{ ...target, labelField }];
  });
}

export function copiedLabels(state: State, { action, kind, itemId, values }: Edit): Values | undefined {
  const labels = labelsCopiedBy(action, kind, values).flatMap((target): [string, unknown][] => {
    const row = shownRow(state, target.kind, target.id);
    return row ? [[target.labelField, row[KINDS[target.kind].label]]] : [];
  });
  if (labels.length === 0) return undefined;
  // An update that changes nothing is not written.
  const item = shownRow(state, kind, itemId);
  return item && holds(kind, item, values) ? undefined : Object.fromEntries(labels);
}
