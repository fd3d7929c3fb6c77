// The orders of the API's own lists.
import { fold } from '../../../search/fold.js';
import { sortedBy } from '../../sorting.js';
import type { Album, Track } from '../items.js';

/** By disc and number, with unnumbered tracks last, and ties by title. */
export function inAlbumOrder(tracks: Track[]): Track[] {
  return sortedBy(tracks, ({ discNumber, trackNumber, title, id }) => [
    typeof trackNumber === 'number' ? 0 : 1,
    discNumber ?? 1,
    trackNumber ?? 0,
    fold(String(title)),
    id,
  ]);
}

/** With undated albums last, and those of one date by title. */
export function newestFirst(albums: Album[]): Album[] {
  const byTitle = sortedBy(albums, ({ title, id }) => [fold(String(title)), id]);
  return sortedBy(byTitle, ({ releaseDate }, position) => [releaseDate ?? '', -position]).reverse();
}
