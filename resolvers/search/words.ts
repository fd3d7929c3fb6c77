// What both stages of search know about words and rows. It is plain data, so the search function reads it too.
import type { Kind } from '../catalog/kinds.js';

/** The rest of a longer text is ignored. */
export const MAX_WORDS = 25;

/** A listener may add, drop or respell these. Folding has already dropped "&". */
export const SMALL_WORDS = ['the', 'a', 'an', 'and', 'n', 'of', 'o', 'by', 'feat', 'ft'];

/**
 * Signs that stand for a letter, as in "Ke$ha" and "P!nk", but not in "$100" or "Help!". The patterns read alike in Java
 * and JavaScript. Rows are found for removal by these rules, so a change leaves rows behind.
 */
export const SIGNS: { sign: string; letter: string }[] = [
  { sign: '[$](?![0-9])', letter: 's' },
  { sign: '!(?=\\p{L})', letter: 'i' },
  { sign: '@(?=\\p{L})', letter: 'a' },
  { sign: '\\u20AC(?![0-9])', letter: 'e' }, // €
  { sign: '\\u00A3(?![0-9])', letter: 'l' }, // £
  { sign: '\\u00A5(?![0-9])', letter: 'y' }, // ¥
  { sign: '\\u00A2(?=\\p{L})', letter: 'c' }, // ¢
];

/** The partition of the search table that `reversed-words.ts` fills. */
export const REVERSED_WORDS = 'reversed';

/** Follows the text in a row's key when that is not the name as it stands. It sorts after the end, and before a word. */
export const PART = ' !';

/** How much of the name a row holds beside its key. */
export const NAME_LENGTH = 100;

/**
 * A partition of the search table. Artists and tracks share `start`, for whole names, and `later`, for names from a
 * later word on. `Artist` and `Album` hold both sorts of row for one kind, where no track can crowd them out.
 */
export type Place = 'start' | 'later' | 'Artist' | 'Album';

export type SearchRow = {
  place: Place;
  term: string;
  kind: Kind;
  id: string;
  stamp: string;
  /** The start of the folded name, where `term` holds only a part of it. Rows that await `upgrade` lack it. */
  name?: string;
};
