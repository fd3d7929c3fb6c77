// The resolvers' folding in plain JavaScript, for the search function and for ordering and searching on the device.
import { APOSTROPHES, MARKS, PUNCTUATION, SPACES, SPELLINGS } from '../../resolvers/catalog/folding.js';
import { SIGNS } from '../../resolvers/search/words.js';

const everywhere = (pattern: string): RegExp => new RegExp(pattern, 'gu');
const EVERY = {
  apostrophe: everywhere(APOSTROPHES),
  mark: everywhere(MARKS),
  punctuation: everywhere(PUNCTUATION),
  space: everywhere(SPACES),
};
const RESPELLINGS = SPELLINGS.map(({ letter, spelling }) => ({ letter: everywhere(letter), spelling }));
const SIGN_LETTERS = SIGNS.map(({ sign, letter }) => ({ sign: everywhere(sign), letter }));

function singleSpaced(text: string): string {
  return text.replace(EVERY.space, ' ').trim();
}

function foldWith(text: string, punctuation: string): string {
  const lower = text.replace(EVERY.apostrophe, '').normalize('NFKD').replace(EVERY.mark, '').toLowerCase();
  const letters = RESPELLINGS.reduce((spelt, { letter, spelling }) => spelt.replace(letter, spelling), lower);
  return singleSpaced(letters.replace(EVERY.punctuation, punctuation)) || singleSpaced(letters) || '_';
}

/** Lower-case words without accents, one space apart, and never empty: "AC/DC" gives "ac dc". */
export function fold(text: string): string {
  return foldWith(text, ' ');
}

/** As `fold`, but punctuation joins: "AC/DC" gives "acdc". */
export function foldJoined(text: string): string {
  return foldWith(text, '');
}

/** "A$H Ledger" gives "AsH Ledger". Folding alone would take the sign for a space. */
export function spellSigns(text: string): string {
  return SIGN_LETTERS.reduce((spelt, { sign, letter }) => spelt.replace(sign, letter), text);
}
