import { SMALL_WORDS } from '../../resolvers/search/words.js';
import { fold } from './fold.js';

/** A name, a title or a typed text, ready to be compared. */
export interface Name {
  words: string[];
  joined: string;
  /** How many words come before a note such as "(Live)" or "- Remastered", which listeners leave out. */
  mainWords: number;
  /** With "n" for "and" and "o" for "of", where that differs: "rock and roll" then joins up to "rock'n'roll". */
  shortened?: Name;
}

const SHORT_FORMS = new Map([
  ['and', 'n'],
  ['of', 'o'],
]);
/** Thai, Hangul as folding decomposes it, kana and Han: the scripts in which no space need mark a word. */
const UNSPACED = '[\\u0E01-\\u0E4E\\u1100-\\u11FF\\u3005\\u3041-\\u30FF\\u3400-\\u9FFF\\u{20000}-\\u{3FFFF}]';
const HAS_UNSPACED = new RegExp(UNSPACED, 'u');
const WORD = new RegExp(`${UNSPACED}+|(?:(?!${UNSPACED})[^ ])+`, 'gu');
const NOTE = / [([]| - /;
const KATAKANA = /[\u30A1-\u30F6]/g;
const KATAKANA_TO_HIRAGANA = -0x60;

export function isSmall(word: string): boolean {
  return SMALL_WORDS.includes(word);
}

export function isUnspaced(word: string): boolean {
  return HAS_UNSPACED.test(word);
}

function wordsOf(folded: string): string[] {
  const hiragana = folded.replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) + KATAKANA_TO_HIRAGANA));
  return isUnspaced(hiragana) ? (hiragana.match(WORD) ?? []) : hiragana.split(' ');
}

export function nameOfFolded(folded: string, mainWords = Infinity): Name {
  const words = wordsOf(folded);
  const name: Name = { words, joined: words.join(''), mainWords };
  if (!words.some((word) => SHORT_FORMS.has(word))) return name;
  const short = words.map((word) => SHORT_FORMS.get(word) ?? word);
  return { ...name, shortened: { words: short, joined: short.join(''), mainWords } };
}

export function nameOf(text: string): Name {
  const note = text.search(NOTE);
  return nameOfFolded(fold(text), note > 0 ? wordsOf(fold(text.slice(0, note))).length : Infinity);
}

/** The words that must match: all but the small ones, unless there are no others. */
export function keyWords({ words }: Name): string[] {
  const large = words.filter((word) => !isSmall(word));
  return large.length > 0 ? large : words;
}
