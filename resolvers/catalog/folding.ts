// What folding drops and respells. The patterns read alike in Java and JavaScript, so the client folds by them too.
// Folded text is part of the stored format: changing a rule here needs a migration of the keys.

export const APOSTROPHES = "['\\u0060\\u00B4\\u2018\\u2019\\u02BC\\uFF07]";
/** Accents and invisible characters. Not all of \p{M}: in Indic scripts, Thai and kana a mark makes another letter. */
export const MARKS =
  '[\\u0300-\\u036F\\u0591-\\u05BD\\u064B-\\u065F\\u1AB0-\\u1AFF\\u1DC0-\\u1DFF\\u20D0-\\u20FF\\p{Cf}\\uFE00-\\uFE0F]';
// No negated class: in older Java one can match half of a surrogate pair.
export const PUNCTUATION = '[\\p{P}\\p{S}]+';
export const SPACES = '[\\p{Z}\\p{Cc}]+';

/** Letters that Unicode does not decompose. The final sigma makes lower case independent of position. */
export const SPELLINGS: { letter: string; spelling: string }[] = [
  { letter: '\\u00DF', spelling: 'ss' }, // ß
  { letter: '\\u00E6', spelling: 'ae' }, // æ
  { letter: '\\u0153', spelling: 'oe' }, // œ
  { letter: '\\u00F8', spelling: 'o' }, // ø
  { letter: '\\u0142', spelling: 'l' }, // ł
  { letter: '[\\u0111\\u00F0]', spelling: 'd' }, // đ ð
  { letter: '\\u00FE', spelling: 'th' }, // þ
  { letter: '\\u0127', spelling: 'h' }, // ħ
  { letter: '\\u0131', spelling: 'i' }, // ı
  { letter: '\\u03C2', spelling: 'σ' }, // ς
];
