// What rules an edit out before it is queued.
import { FORMATS } from '../../../../resolvers/catalog/formats.js';
import { rulesOf } from '../../../../resolvers/catalog/kinds.js';
import { badRequest } from '../../live/edits.js';
import { CatalogError } from '../../transport/ask.js';
import { CONTENT_FIELDS, referencesIn, splitKey, type Kind, type Row } from '../items.js';
import { isId, judge } from '../../rules.js';
import { shownRow, type State } from '../state.js';
import { areOfOneItem, itemKey, type Edit } from './edit.js';

/** Each field whose value the API would refuse, with the reason. */
export function breachesIn({ action, kind, itemId, values }: Edit): Map<string, string> {
  const breaches = new Map<string, string>();
  if (action === 'create' && !isId(itemId)) breaches.set('id', FORMATS.id.breach);
  for (const [field, rule] of Object.entries(rulesOf(kind))) {
    const breach = (action === 'create' || field in values) && judge(rule, values[field]).breach;
    if (breach) breaches.set(field, breach);
  }
  return breaches;
}

export function checkFields(edit: Edit, validate: boolean): void {
  const { action, kind, values } = edit;
  const field = Object.keys(values).find((name) => action === 'delete' || !CONTENT_FIELDS[kind].includes(name));
  if (field) throw badRequest(field, `${action}${kind} cannot set ${field}. Leave it out.`);
  const [breach] = validate ? breachesIn(edit) : [];
  if (breach) throw badRequest(breach[0], breach.join(' '));
}

export function requireRow(state: State, kind: Kind, id: string): Row {
  const row = shownRow(state, kind, id);
  if (row) return row;
  throw new CatalogError('NotFound', `${kind} "${id}" is not in the local copy. Check the id, or sync.`, { id });
}

function hasTracks(state: State, artistId: string): boolean {
  const keys = state.pending.filter(({ values }) => values.artistId === artistId).map(itemKey);
  for (const page of state.copy.pages) for (const key in page) if (page[key]?.artistId === artistId) keys.push(key);
  return keys.map(splitKey).some(([kind, id]) => kind === 'Track' && shownRow(state, kind, id)?.artistId === artistId);
}

/** Only what would spoil the view. The API has the last word. */
export function checkAgainst(state: State, edit: Edit): void {
  const { action, kind, itemId: id, values } = edit;
  if (action === 'create') {
    if (state.copy.find(itemKey(edit)) || state.pending.some((earlier) => areOfOneItem(earlier, edit))) {
      throw new CatalogError('Conflict', `${kind} "${id}" exists or was deleted. Use another id.`, { id });
    }
    if (kind === 'Track') requireRow(state, 'Artist', values.artistId as string);
  }
  // An id that the item already holds may stay, even while its target is deleted.
  const held = action === 'create' ? [] : referencesIn(kind, requireRow(state, kind, id));
  for (const target of referencesIn(kind, values)) {
    const isHeld = held.some(({ field, id }) => field === target.field && id === target.id);
    if (!isHeld) requireRow(state, target.kind, target.id);
  }
  if (action === 'delete' && kind === 'Artist' && hasTracks(state, id)) {
    throw new CatalogError('Conflict', `Artist "${id}" still has tracks. Delete them first.`, { id });
  }
}
