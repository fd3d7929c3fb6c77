import { util } from '@aws-appsync/utils';
import { APOSTROPHES, MARKS, PUNCTUATION, SPACES, SPELLINGS } from './folding.js';

function foldWith(text: string, punctuation: string): string {
  let letters = util.str.normalize(text.replaceAll(APOSTROPHES, ''), 'nfkd').replaceAll(MARKS, '').toLowerCase();
  for (const rule of SPELLINGS) letters = letters.replaceAll(rule.letter, rule.spelling);
  const words = letters.replaceAll(PUNCTUATION, punctuation).replaceAll(SPACES, ' ').trim();
  // A name such as "!!!" has nothing but punctuation to be found by.
  return words || letters.replaceAll(SPACES, ' ').trim() || '_';
}

/** Lower-case words without accents, one space apart, and never empty: "AC/DC" gives "ac dc". */
export function fold(text: string): string {
  return foldWith(text, ' ');
}

/** As `fold`, but punctuation joins: "AC/DC" gives "acdc". */
export function foldJoined(text: string): string {
  return foldWith(text, '');
}
