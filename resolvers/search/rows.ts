// Loops stand in for callbacks here, since AppSync counts each callback as a function.
import { fold, foldJoined } from '../catalog/fold.js';
import type { Kind } from '../catalog/kinds.js';
import { cutForSortKey, END_OF_TEXT } from '../catalog/keys.js';
import { MAX_BATCH_ROWS, MAX_LOOP } from '../catalog/limits.js';
import { leading } from '../catalog/text.js';
import { spellSigns } from './signs.js';
import { unspacedEntries, type Entry } from './unspaced.js';
import { NAME_LENGTH, PART, SMALL_WORDS, type Place, type SearchRow } from './words.js';

type Key = { place: Place; text: string };

function fromEachWord(folded: string): Entry[] {
  const words = folded.split(' ');
  const entries: Entry[] = [];
  for (const word of words.slice(0, MAX_BATCH_ROWS)) {
    entries.push({ text: [word, ...words.slice(entries.length + 1)].join(' '), leads: entries.length === 0 });
  }
  return entries;
}

function add(keys: Key[], place: Place, whole: string, mark: string): void {
  const text = cutForSortKey(whole) + mark;
  let isWanted = keys.length < MAX_BATCH_ROWS;
  for (const key of keys) if (key.place === place && key.text === text) isWanted = false;
  if (isWanted) keys.push({ place, text });
}

/**
 * The rows that matter most come first, and those that one batch could not remove are dropped. The stamp keeps the rows
 * of racing renames apart, so that neither removes the other's. Stored rows are found for removal by these keys, so only
 * add to them.
 */
export function searchRows(kind: Kind, id: string, label: string, stamp: string): SearchRow[] {
  const folded = fold(label);
  const keys: Key[] = [];
  const entries = [...fromEachWord(folded), ...fromEachWord(foldJoined(label))];
  if (kind !== 'Album') for (const entry of entries) add(keys, entry.leads ? 'start' : 'later', entry.text, '');
  if (kind !== 'Track') for (const entry of entries) add(keys, kind, entry.text, entry.leads ? '' : PART);
  if (kind !== 'Album' && folded.startsWith('the ')) add(keys, 'start', folded.slice(4), PART);
  if (kind === 'Artist') {
    // Alone, each of an artist's words sorts before the many titles that hold it.
    const words = folded.split(' ');
    for (const word of words.slice(0, Math.min(words.length - 1, MAX_LOOP))) {
      if (SMALL_WORDS.indexOf(word) < 0) add(keys, 'later', word, '');
    }
  }
  for (const entry of unspacedEntries(folded, (MAX_BATCH_ROWS - keys.length) * (kind === 'Artist' ? 0.5 : 1))) {
    if (kind !== 'Album') add(keys, entry.leads ? 'start' : 'later', entry.text, PART);
    if (kind !== 'Track') add(keys, kind, entry.text, PART);
  }
  const spelt = fold(spellSigns(label));
  const firstSpelt = keys.length;
  for (const entry of spelt === folded ? [] : fromEachWord(spelt)) {
    // The words after the last sign have their rows already.
    if (!` ${folded}`.endsWith(` ${entry.text}`)) {
      if (kind !== 'Album') add(keys, entry.leads ? 'start' : 'later', entry.text, PART);
      if (kind !== 'Track') add(keys, kind, entry.text, PART);
    }
  }
  const rows: SearchRow[] = [];
  for (const key of keys) {
    const name = leading(`.{0,${NAME_LENGTH}}`, rows.length < firstSpelt ? folded : spelt).trim();
    const row = { place: key.place, term: `${key.text}${END_OF_TEXT}${kind} ${id} ${stamp}`, kind, id, stamp };
    rows.push(key.place === 'later' || key.text.endsWith(PART) ? { ...row, name } : row);
  }
  return rows;
}
