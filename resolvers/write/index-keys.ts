// Each key follows from one field, so that updates of different fields never undo each other's keys.
import { fold } from '../catalog/fold.js';
import { labelField, NO_VALUE, type Value } from '../catalog/item.js';
import { cutForSortKey, END_OF_TEXT, genreKey } from '../catalog/keys.js';
import type { Intent } from './stash.js';

const DISC = 1000;
const UNNUMBERED = 1000000;
const UNDATED = '0';

export function indexKeys(intent: Intent): Record<string, Value> {
  const { id, kind, values } = intent;
  const keys: Record<string, Value> = {};
  for (const field of Object.keys(values)) {
    const value = values[field];
    if (field === labelField(kind)) {
      keys.sortKey = value ? cutForSortKey(fold(value as string)) + END_OF_TEXT + id : NO_VALUE;
    }
    if (field === 'genre') keys.genreKey = value ? genreKey(value as string) : NO_VALUE;
    if (field === 'discNumber') keys.discOrder = value ? (value as number) * DISC : NO_VALUE;
    if (field === 'albumId' && !value) keys.albumOrder = NO_VALUE;
    if (field === 'releaseDate' && kind === 'Album') {
      keys.releaseKey = intent.action === 'delete' ? NO_VALUE : `${(value as string) || UNDATED} ${id}`;
    }
  }
  return keys;
}

/** A track's place on its album follows from two fields, so DynamoDB adds it up from whichever the write leaves alone. */
export function albumOrder(values: Record<string, Value>): { clause: string; values: Record<string, number> } | null {
  const setsDisc = Object.hasOwn(values, 'discNumber');
  const setsNumber = Object.hasOwn(values, 'trackNumber');
  if (values.albumId === NO_VALUE || !(values.albumId || setsDisc || setsNumber)) return null;
  const disc = setsDisc ? ':disc' : 'if_not_exists(discOrder, :disc)';
  const position = setsNumber ? ':position' : 'if_not_exists(trackNumber, :position)';
  return {
    clause: `albumOrder = ${disc} + ${position}`,
    values: {
      ':disc': values.discNumber ? (values.discNumber as number) * DISC : DISC,
      ':position': typeof values.trackNumber === 'number' ? values.trackNumber : UNNUMBERED,
    },
  };
}
