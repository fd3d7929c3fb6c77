import type { HeaderOptions } from '../common/options.js';
import { type Cell, type Columns, textOf } from '../common/table.js';
import { valuesIn } from './columns.js';
import { headerKey } from './header-names.js';

/** Headers of a record collection, as Discogs and Rate Your Music export one. */
const COLLECTION_HEADER = /^(collectionfolder|(collection)?(media|sleeve)condition|rymalbum)$/;
/** A list of tracks may have these too, but then it has durations. */
const RELEASE_HEADER = /^(releaseid|(total|numberof)tracks)$/;
const MAY_BE_TITLE = /track(?!s$|count)|song(?!s$)|tit(le|el|re)|name|^(work|piece|tune|recording)$/;
const NO_TITLE =
  /note|comment|review|descr|format|medi|type|genre|style|tag|countr|cat|rat|link|ur[il]|id$|date|by$|tracks/;
const MEDIUM = /^(\d+ ?x ?)?(lp|ep|cd|vinyl|cass(ette)?|album)\b/i;

/** If each row is an album, the columns to read it from. */
export function albumListColumns(
  names: string[],
  sample: Cell[][],
  columns: Columns,
  options: HeaderOptions,
): Columns | undefined {
  const { title, album = title, albumArtist, artist = albumArtist } = columns;
  if (options.rows === 'tracks' || !album || !(artist ?? options.artist)) return undefined;
  if (options.rows !== 'albums' && !looksLikeAlbums(names, sample, columns, options)) return undefined;
  const ofAlbum = Object.entries(columns).filter(([field]) => /^(album|compilation|releaseDate)/.test(field));
  return { ...Object.fromEntries(ofAlbum), album, ...(artist && { albumArtist: albumArtist ?? artist }) };
}

function looksLikeAlbums(names: string[], sample: Cell[][], columns: Columns, options: HeaderOptions): boolean {
  const { title, album, artist, albumArtist, duration, trackNumber, isrc } = columns;
  if ((title && album) || trackNumber || isrc || options.columns?.title) return false;
  if (/track|song/i.test(names[title?.[0] ?? -1] ?? '')) return false;
  const isMarked = names.map(headerKey).some((key, index) => {
    const media = /^(format|medium|media(type)?)$/.test(key) ? valuesIn(sample, index) : [];
    const isOfRelease = RELEASE_HEADER.test(key) || media.filter((text) => MEDIUM.test(text)).length * 2 > media.length;
    return COLLECTION_HEADER.test(key) || (isOfRelease && !duration);
  });
  if (isMarked || title || duration) return isMarked;
  // Albums that repeat, or an unknown column with other words in each row, may be tracks under a header that import lacks.
  const used = Object.values(columns).flat();
  const mayBeTitles = (key: string, index: number): boolean => {
    const words = new Set(valuesIn(sample, index).filter((text) => /\p{L}/u.test(text)));
    return (
      MAY_BE_TITLE.test(key) ||
      (!NO_TITLE.test(key) && words.size > sample.filter((cells) => cells.some(textOf)).length * 0.8)
    );
  };
  if (names.some((name, index) => !used.includes(index) && mayBeTitles(headerKey(name), index))) return false;
  const rows = sample.map((cells) => [album, artist ?? albumArtist].map((found) => textOf(cells[found?.[0] ?? -1])));
  const named = rows.filter(([name]) => name).map((row) => row.join('\n'));
  return named.length > 0 && new Set(named).size > named.length * 0.9;
}
