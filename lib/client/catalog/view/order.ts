// The orders of the API's own lists.
import { fold } from '../../../search/fold.js';
import type { Album, Track } from '../items.js';

type SortKey = (string | number)[];

function compare(left: SortKey, right: SortKey): number {
  const position = left.findIndex((part, index) => part !== right[index]);
  if (position < 0) return 0;
  return (left[position] as string) < (right[position] as string) ? -1 : 1;
}

export function sortedBy<Item>(items: Item[], keyOf: (item: Item) => SortKey): Item[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((left, right) => compare(left.key, right.key)).map(({ item }) => item);
}

/** By disc and number, with unnumbered tracks last, and ties by title. */
export function inAlbumOrder(tracks: Track[]): Track[] {
  return sortedBy(tracks, ({ discNumber, trackNumber, title, id }) => [
    trackNumber ? 0 : 1,
    discNumber ?? 1,
    trackNumber ?? 0,
    fold(String(title)),
    id,
  ]);
}

export function newestFirst(albums: Album[]): Album[] {
  return sortedBy(albums, ({ releaseDate, id }) => [releaseDate ?? '', id]).reverse();
}
