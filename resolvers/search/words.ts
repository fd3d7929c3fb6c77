// What both stages of search know about words and rows. It is plain data, so the search function reads it too.
import type { Kind } from '../catalog/kinds.js';

/** The rest of a longer text is ignored. */
export const MAX_WORDS = 25;

/** A listener may add, drop or respell these. Folding has already dropped "&". */
export const SMALL_WORDS = ['the', 'a', 'an', 'and', 'n', 'of', 'o', 'by', 'feat', 'ft'];

/** Follows the text in a row's key when that is only part of the name. It sorts after the end, and before a word. */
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
