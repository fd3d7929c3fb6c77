import { fold } from './fold.js';
import { labelField, NO_VALUE, type Kind, type Value } from './item.js';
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

/** The index keys that follow from the given fields, each from one field. */
export function indexKeys(kind: Kind, id: string, values: Record<string, Value>): Record<string, Value> {
  const keys: Record<string, Value> = {};
  if (Object.hasOwn(values, labelField(kind))) {
    const label = values[labelField(kind)] as string;
    keys.sortKey = label ? cutForSortKey(fold(label)) + END_OF_TEXT + id : NO_VALUE;
  }
  if (Object.hasOwn(values, 'genre')) {
    keys.genreKey = values.genre ? genreKey(values.genre as string) : NO_VALUE;
  }
  return keys;
}
