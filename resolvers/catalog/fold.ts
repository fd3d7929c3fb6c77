// Folded text is part of the stored format: changing a rule here needs a migration of the keys.
import { util } from '@aws-appsync/utils';

const APOSTROPHES = "['`\\u00B4\\u2018\\u2019\\u02BC\\uFF07]";
// Not all of \p{M}: in Indic scripts, Thai and kana a mark makes another letter.
const ACCENTS = '[\\u0300-\\u036F\\u0591-\\u05BD\\u064B-\\u065F\\u1AB0-\\u1AFF\\u1DC0-\\u1DFF\\u20D0-\\u20FF]';
const INVISIBLES = '[\\p{Cf}\\uFE00-\\uFE0F]';
// No negated class: in older Java one can match half of a surrogate pair.
const PUNCTUATION = '[\\p{P}\\p{S}]+';
const SPACES = '[\\p{Z}\\p{Cc}]+';

// Letters that Unicode does not decompose. The final sigma makes lower case independent of position.
const SPELLINGS = [
  { letter: 'ß', spelling: 'ss' },
  { letter: 'æ', spelling: 'ae' },
  { letter: 'œ', spelling: 'oe' },
  { letter: 'ø', spelling: 'o' },
  { letter: 'ł', spelling: 'l' },
  { letter: '[đð]', spelling: 'd' },
  { letter: 'þ', spelling: 'th' },
  { letter: 'ħ', spelling: 'h' },
  { letter: 'ı', spelling: 'i' },
  { letter: 'ς', spelling: 'σ' },
];

function plainLetters(text: string): string {
  const lower = util.str
    .normalize(text.replaceAll(APOSTROPHES, ''), 'nfkd')
    .replaceAll(`${ACCENTS}|${INVISIBLES}`, '')
    .toLowerCase();
  return SPELLINGS.reduce((spelt, rule) => spelt.replaceAll(rule.letter, rule.spelling), lower);
}

function singleSpaced(text: string): string {
  return text.replaceAll(SPACES, ' ').trim();
}

function foldWith(text: string, punctuation: string): string {
  const letters = plainLetters(text);
  // A name such as "!!!" has nothing but punctuation to be found by.
  return singleSpaced(letters.replaceAll(PUNCTUATION, punctuation)) || singleSpaced(letters) || '_';
}

/** Lower-case words without accents, one space apart, and never empty: "AC/DC" gives "ac dc". */
export function fold(text: string): string {
  return foldWith(text, ' ');
}

/** As `fold`, but punctuation joins: "AC/DC" gives "acdc". */
export function foldJoined(text: string): string {
  return foldWith(text, '');
}
