import { fold } from './fold.js';
import { leading } from './text.js';

/** Folded text never holds two spaces, and they sort before any further word. */
export const END_OF_TEXT = '  ';

/** 200 characters of 4 bytes leave room for an id and a stamp in a sort key's 1,024. */
export function cutForSortKey(folded: string): string {
  return leading('.{0,200}', folded).trim();
}

export function genreKey(genre: string): string {
  return leading('.{0,500}', fold(genre).replaceAll(' ', ''));
}
