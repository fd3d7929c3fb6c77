// Chinese, Japanese, Thai and Korean need not put spaces between words, so a search may start at any syllable.
import { MAX_LOOP } from '../catalog/limits.js';

/** A text that finds the item. It leads if it runs from the start of the name. */
export type Entry = { text: string; leads: boolean };

// Each katakana with its hiragana. Folding has already split the voicing marks off.
const KANA =
  'ァぁ アあ ィぃ イい ゥぅ ウう ェぇ エえ ォぉ オお カか キき クく ケけ コこ サさ シし スす セせ ソそ ' +
  'タた チち ッっ ツつ テて トと ナな ニに ヌぬ ネね ノの ハは ヒひ フふ ヘへ ホほ マま ミみ ムむ メめ ' +
  'モも ャゃ ヤや ュゅ ユゆ ョょ ヨよ ラら リり ルる レれ ロろ ヮゎ ワわ ヰゐ ヱゑ ヲを ンん ヵゕ ヶゖ';

// The places where a word can start, as Java patterns. Not at a small kana, a mark, or a Thai vowel or final consonant.
const WORD_START =
  '(?=[\\u1100-\\u115F\\u3400-\\u9FFF\\x{20000}-\\x{3FFFF}\\u0E40-\\u0E44])' +
  '|(?=[\\u3042-\\u3092\\u30A2-\\u30F2])(?![ぃぅぇぉっゃゅょゎィゥェォッャュョヮ])' +
  '|(?<![\\u0E31\\u0E40-\\u0E44])(?=[\\u0E01-\\u0E2E])(?!.\\u0E4C)' +
  '|(?<=[\\u0E01-\\u0E4E\\u1100-\\u11FF\\u3041-\\u30FF\\u3400-\\u9FFF])(?=[a-z0-9])';

/**
 * The name from each place inside a word where another may start, and the hiragana for each that has katakana. If they
 * are more than `room`, they are spread over the name, and the second stage finds the places in between.
 */
export function unspacedEntries(folded: string, room: number): Entry[] {
  // Folded text has no line breaks.
  const marked = folded.replaceAll(WORD_START, '\n');
  if (marked === folded || room < 1) return [];
  let hiragana = folded;
  for (const kana of KANA.split(' ')) hiragana = hiragana.replaceAll(kana.charAt(0), kana.charAt(1));
  const pieces = marked.replaceAll(' \n?', ' \n').split('\n');
  const step = Math.ceil((pieces.length * (hiragana === folded ? 1 : 2)) / room);
  const entries: Entry[] = [];
  let at = 0;
  let toSkip = 0;
  for (const piece of pieces.slice(0, MAX_LOOP)) {
    if (piece && toSkip <= 0) {
      const text = folded.slice(at);
      if (at > 0 && folded.charAt(at - 1) !== ' ') entries.push({ text, leads: false });
      if (hiragana.slice(at) !== text) entries.push({ text: hiragana.slice(at), leads: at === 0 });
      toSkip = step;
    }
    if (piece) toSkip -= 1;
    at += piece.length;
  }
  return entries;
}
