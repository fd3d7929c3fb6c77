// The resolvers' folding in plain JavaScript, for ordering and searching on the device.
import { APOSTROPHES, MARKS, PUNCTUATION, SPACES, SPELLINGS } from '../../resolvers/catalog/folding.js';
import { regexOf } from './rules.js';

function singleSpaced(text: string): string {
  return text.replace(regexOf(SPACES), ' ').trim();
}

function foldWith(text: string, punctuation: string): string {
  const lower = text.replace(regexOf(APOSTROPHES), '').normalize('NFKD').replace(regexOf(MARKS), '').toLowerCase();
  const letters = SPELLINGS.reduce((spelt, { letter, spelling }) => spelt.replace(regexOf(letter), spelling), lower);
  return singleSpaced(letters.replace(regexOf(PUNCTUATION), punctuation)) || singleSpaced(letters) || '_';
}

/** Lower-case words without accents, one space apart, and never empty: "AC/DC" gives "ac dc". */
export function fold(text: string): string {
  return foldWith(text, ' ');
}

/** As `fold`, but punctuation joins: "AC/DC" gives "acdc". */
export function foldJoined(text: string): string {
  return foldWith(text, '');
}
