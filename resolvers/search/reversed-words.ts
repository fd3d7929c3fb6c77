// Rows are sorted by their text, so a slip in a word's first letters ("belvet") puts it far from the word that was meant.
// Spelt backwards, the two stand side by side ("tevleb", "tevlev"). So each longer word has a row with it reversed, from
// which the search function learns the right spelling. The row names no item: all that hold the word share it, and it
// is never removed.
import { util } from '@aws-appsync/utils';
import { fold } from '../catalog/fold.js';
import { spellSigns } from './signs.js';
import { MAX_WORDS, REVERSED_WORDS } from './words.js';

/** A shorter word alone is forgiven no slip. The alphabets end before Hangul, and hold no pair of surrogates. */
const LONG_WORD = '^[0-9a-z\\u0100-\\u10FF]{5,40}\\z';
const BETWEEN_LETTERS = '(?<=.)(?=.)';

export function reversedWordRows(label: string): { place: string; term: string }[] {
  const rows: { place: string; term: string }[] = [];
  // DynamoDB refuses a batch that repeats a key.
  const seen: string[] = [];
  for (const word of fold(spellSigns(label)).split(' ').slice(0, MAX_WORDS)) {
    if (util.matches(LONG_WORD, word) && seen.indexOf(word) < 0) {
      seen.push(word);
      // AWS does not document what `split` does with an empty separator.
      rows.push({ place: REVERSED_WORDS, term: word.replaceAll(BETWEEN_LETTERS, ' ').split(' ').reverse().join('') });
    }
  }
  return rows;
}
