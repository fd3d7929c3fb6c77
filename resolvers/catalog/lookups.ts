// Rows of the search table that stand in for indexes, of which a deployment can add only one to a table. They are
// written before the item and never removed, so a reader checks each against the live items.
import { idsIn } from './item.js';
import { cutForSortKey, genreKey } from './keys.js';

export type LookupRow = { place: string; term: string; genreKey?: string };

/** A track's fields that it can be looked up by. */
export type LookupField = 'featuredArtistIds' | 'isrc';

/** The partition that has a row for each genre that a track ever had. */
export const GENRE_PLACE = 'genre';

/** The partition whose terms are the ids of the tracks that ever had this value. */
export function lookupPlace(field: LookupField, value: string): string {
  return `${field} ${value}`;
}

export function lookupRows(id: string, values: Record<string, unknown>): LookupRow[] {
  const rows: LookupRow[] = [];
  for (const field of ['featuredArtistIds', 'isrc'] as LookupField[]) {
    for (const value of idsIn(values[field])) rows.push({ place: lookupPlace(field, value), term: id });
  }
  if (!values.genre) return rows;
  const key = genreKey(values.genre as string);
  return [...rows, { place: GENRE_PLACE, term: cutForSortKey(key), genreKey: key }];
}
