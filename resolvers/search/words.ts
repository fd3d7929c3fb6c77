// What both stages of search know about words. The patterns read alike in Java and JavaScript.

/** A listener may add, drop or respell these. Folding has already dropped "&". */
export const SMALL_WORDS = ['the', 'a', 'an', 'and', 'n', 'of', 'o', 'by', 'feat', 'ft'];

/** Thai, Hangul as folding decomposes it, kana and Han: the scripts in which no space need mark a word. */
export const UNSPACED = '[\\u0E01-\\u0E4E\\u1100-\\u11FF\\u3005\\u3041-\\u30FF\\u3400-\\u9FFF]';

/** Follows the text in a row's key when that is only part of the name. It sorts after the end, and before a word. */
export const PART = ' !';
