import { fold, foldJoined } from '../catalog/fold.js';
import type { Kind } from '../catalog/kinds.js';
import { cutForSortKey, END_OF_TEXT } from '../catalog/keys.js';

/** One batch writes at most 25 rows. */
export const MAX_WORDS = 25;

/** Whether a row's text is the whole name or title, or runs from a later word. Each place is a partition. */
export type Place = 'start' | 'later';

export type SearchRow = { place: Place; term: string; kind: Kind; id: string; stamp: string };

type Entry = { place: Place; text: string };

function fromEachWord(folded: string): Entry[] {
  const words = folded.split(' ');
  return words
    .slice(0, MAX_WORDS)
    .map((_, index) => ({ place: index === 0 ? 'start' : 'later', text: cutForSortKey(words.slice(index).join(' ')) }));
}

/** The stamp keeps the rows of racing renames apart, so that neither removes the other's. */
export function searchRows(kind: Kind, id: string, label: string, stamp: string): SearchRow[] {
  // Released clients expect no albums among the results.
  if (kind === 'Album') return [];
  const entries = [...fromEachWord(fold(label)), ...fromEachWord(foldJoined(label))];
  const keys = entries.map((entry) => `${entry.place} ${entry.text}`);
  return entries
    .filter((entry, index) => keys.indexOf(`${entry.place} ${entry.text}`) === index)
    .slice(0, MAX_WORDS)
    .map((entry) => ({
      place: entry.place,
      term: `${entry.text}${END_OF_TEXT}${kind} ${id} ${stamp}`,
      kind,
      id,
      stamp,
    }));
}
