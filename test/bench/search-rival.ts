// MiniSearch at its best: the same folding, every name of an item as a weighted field, signs and numbers spelt one way,
// and looser tries when a strict one finds nothing. The settings are the best of a grid, on the large catalog.
import MiniSearch, { type SearchOptions } from 'minisearch';
import { fold } from '../../lib/search/fold.js';
import type { Entry } from './search-queries.js';
import { inDigits, withLettersForSigns } from './search-typing.js';

const FIELDS = { label: 3, note: 1, artist: 1, featured: 1, album: 1 };
const TRIES: SearchOptions[] = [
  { combineWith: 'AND', fuzzy: 0.15 },
  { combineWith: 'AND', fuzzy: 0.3 },
  { combineWith: 'OR', fuzzy: 0.3 },
];

export function miniSearchOver(entries: Entry[]) {
  const index = new MiniSearch({
    fields: Object.keys(FIELDS),
    tokenize: (text) => fold(withLettersForSigns(text)).split(' '),
    processTerm: (word) => inDigits(word) ?? (word === 'part' ? 'pt' : word),
    searchOptions: {
      boost: FIELDS,
      boostDocument: (id) => (entries[id].kind === 'Artist' ? 1.5 : 1),
      bm25: { k: 1.2, b: 1, d: 0.5 },
      weights: { fuzzy: 0.45, prefix: 0.15 },
      prefix: true,
      maxFuzzy: 2,
    },
  });
  index.addAll(
    entries.map((entry, id) => {
      const [label, ...notes] = entry.label.split(/ [([]| - /);
      return {
        ...entry,
        id,
        label,
        note: notes.join(' ') || undefined,
        featured: entry.featured.join(' ') || undefined,
      };
    }),
  );
  return (text: string) => {
    for (const options of TRIES) {
      const found = index.search(text, options);
      if (found.length > 0) return found.slice(0, 5).map(({ id }) => entries[id]);
    }
    return [];
  };
}
