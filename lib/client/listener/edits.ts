// A listener's edits. Each is one call of the API, and brings its own ids, so that sending it again does no harm.
import { FORMATS } from '../../../resolvers/catalog/formats.js';
import { MAX_BATCH_ROWS } from '../../../resolvers/catalog/limits.js';
import { PLAYLIST_RULES } from '../../../resolvers/library/rules.js';
import { asStored, badRequest, type EditStamp, type Refusal } from '../live/edits.js';
import { isId, judge } from '../rules.js';
import type { Kind } from './items.js';

export type NewPlaylist = { readonly name: string; readonly description?: string | null };

/** A field left out keeps its value; null clears the description. */
export type PlaylistChanges = Partial<NewPlaylist>;

export type NewEntry = { readonly id: string; readonly trackId: string };

export type Action = Readonly<
  | { action: 'createPlaylist'; playlistId: string; values: NewPlaylist }
  | { action: 'updatePlaylist'; playlistId: string; values: PlaylistChanges }
  | { action: 'deletePlaylist'; playlistId: string }
  | { action: 'addToPlaylist'; playlistId: string; entries: readonly NewEntry[]; before: string | null }
  | { action: 'moveEntry'; entryId: string; before: string | null }
  | { action: 'removeEntries'; entryIds: readonly string[] }
  | { action: 'like' | 'unlike'; kind: Kind; itemId: string }
>;

export type LibraryEdit = Action & EditStamp;

export type RefusedLibraryEdit = LibraryEdit & { readonly error: Refusal };

export function inCalls<Item>(items: readonly Item[]): Item[][] {
  const count = Math.ceil(items.length / MAX_BATCH_ROWS);
  return Array.from({ length: count }, (_, call) => items.slice(call * MAX_BATCH_ROWS, (call + 1) * MAX_BATCH_ROWS));
}

export function checkId(field: string, id: string): string {
  if (isId(id)) return id;
  throw badRequest(field, `${field} ${JSON.stringify(id)} ${FORMATS.id.breach}`);
}

export function checkIds(field: string, ids: readonly string[]): string[] {
  if (!Array.isArray(ids)) throw badRequest(field, `${field} is not an array. Give an array of ids.`);
  return ids.map((id: string) => checkId(field, id));
}

/** The values as the API will store them. Without `validate`, a bad one is left for the API to refuse. */
export function playlistValues<Values extends PlaylistChanges>(given: Values, validate: boolean): Values {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  const checked = entries.map(([field, value]): [string, unknown] => {
    if (!Object.keys(PLAYLIST_RULES).includes(field)) throw badRequest(field, `A playlist has no ${field} to set.`);
    const verdict = judge(PLAYLIST_RULES[field as keyof NewPlaylist], value);
    if (verdict.breach && validate) throw badRequest(field, `${field} ${verdict.breach}`);
    return [field, verdict.breach ? value : verdict.value];
  });
  return asStored(Object.fromEntries(checked)) as Values;
}

export function deletes(edits: readonly LibraryEdit[], playlistId: string): boolean {
  return edits.some((edit) => edit.action === 'deletePlaylist' && edit.playlistId === playlistId);
}
