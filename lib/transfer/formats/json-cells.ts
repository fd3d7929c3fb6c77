import { isRecord } from '../../json.js';
import { rankOf } from '../headers/header-names.js';

const MAX_DEPTH = 4;
const MAX_CREDITS = 50;

const creditKeys = new Map<string, boolean>();

function isCredit(key: string): boolean {
  if (creditKeys.size > 10_000) creditKeys.clear();
  if (!creditKeys.has(key))
    creditKeys.set(key, Math.min(rankOf('artist', key), rankOf('featuredArtists', key)) < Infinity);
  return creditKeys.get(key) ?? false;
}

/**
 * Gives nested values keys such as `album.name`. Of a list the first item counts, except that
 * further artists get numbered keys such as `artists.name 2`.
 */
export function flatten(value: unknown, path: string[] = [], cells = new Map<string, string>()): Map<string, string> {
  const items: unknown[] = path.length > 0 && Array.isArray(value) ? value : [value];
  const [first] = items;
  if (isRecord(first) && path.length < MAX_DEPTH) {
    for (const [key, inner] of Object.entries(first)) flatten(inner, [...path, key], cells);
  } else if (
    path.length > 0 &&
    (typeof first === 'string' || typeof first === 'number' || typeof first === 'boolean')
  ) {
    cells.set(path.join('.'), String(first));
  }
  if (items.length < 2 || !/artist|performer|feat/i.test(path.at(-1) ?? '')) return cells;
  for (const [index, item] of items.slice(1, MAX_CREDITS).entries()) {
    for (const [key, text] of flatten([item], path)) if (isCredit(key)) cells.set(`${key} ${index + 2}`, text);
  }
  return cells;
}
