// An index has one sort key: an album's tracks come by disc and number, and an artist's albums by date. Items that tie
// there, such as unnumbered tracks or albums of one year, are put in order of title here.
import type { Item } from '../catalog/item.js';
import { sameNumber } from '../catalog/values.js';

/** `items` are in the order of `field`, which they keep. */
export function withTiesByTitle(items: Item[], field: 'albumOrder' | 'releaseDate'): Item[] {
  const bySortKey: Record<string, Item> = {};
  const runs: string[][] = [];
  const values: unknown[] = [];
  for (const item of items) {
    const value = item[field] ?? '';
    const last = values.length > 0 ? values[values.length - 1] : '';
    const isTie = typeof last === 'number' ? sameNumber(last, value as number) : last === value;
    if (runs.length === 0 || !isTie) runs.push([]);
    values.push(value);
    (runs[runs.length - 1] as string[]).push(item.sortKey as string);
    bySortKey[item.sortKey as string] = item;
  }
  const ordered: Item[] = [];
  for (const run of runs) for (const sortKey of run.sort()) ordered.push(bySortKey[sortKey] as Item);
  return ordered;
}
