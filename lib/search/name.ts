import { SMALL_WORDS } from '../../resolvers/search/words.js';
import { fold, spellSigns } from './fold.js';
import { inShortForms } from './short-forms.js';

/** A name, a title or a typed text, ready to be compared. */
export interface Name {
  /** As it is stored, where that is known. */
  text?: string;
  words: string[];
  joined: string;
  /** How many words come before a note such as "(Live)" or "- Remastered", which listeners leave out. */
  mainWords: number;
  /** With signs spelt out and words in their short forms, where that differs: "Ca$h, Part Two" gives "cash pt 2". */
  respelt?: Name;
}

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

function spellingOf(words: string[], mainWords: number): Name {
  return { words, joined: words.join(''), mainWords };
}

/** `spelt` is the same text, folded after its signs were spelt out. */
export function nameOfFolded(folded: string, spelt = folded, mainWords = Infinity): Name {
  const name = spellingOf(wordsOf(folded), mainWords);
  const respelt = spellingOf(inShortForms(spelt === folded ? name.words : wordsOf(spelt)), mainWords);
  if (respelt.joined !== name.joined) name.respelt = respelt;
  return name;
}

export function nameOf(text: string): Name {
  const [note, folded, spelt] = [text.search(NOTE), fold(text), spellSigns(text)];
  const mainWords = note > 0 ? wordsOf(fold(text.slice(0, note))).length : Infinity;
  return { ...nameOfFolded(folded, spelt === text ? folded : fold(spelt), mainWords), text };
}

/** The words that must match: all but the small ones, unless there are no others. */
export function keyWords({ words }: Name): string[] {
  const large = words.filter((word) => !isSmall(word));
  return large.length > 0 ? large : words;
}
