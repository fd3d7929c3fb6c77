import type { Item } from '../catalog/item.js';
import { sameNumber } from '../catalog/values.js';

/** The index orders an album's tracks by disc and number. This puts those that tie, such as unnumbered ones, by title. */
export function withTiesByTitle(tracks: Item[]): Item[] {
  const bySortKey: Record<string, Item> = {};
  const runs: string[][] = [];
  let order = -1;
  for (const track of tracks) {
    if (!sameNumber(order, track.albumOrder as number)) runs.push([]);
    order = track.albumOrder as number;
    (runs[runs.length - 1] as string[]).push(track.sortKey as string);
    bySortKey[track.sortKey as string] = track;
  }
  const ordered: Item[] = [];
  for (const run of runs) for (const sortKey of run.sort()) ordered.push(bySortKey[sortKey] as Item);
  return ordered;
}
