import { COLUMN_FIELDS, EXPORT_MARK } from '../common/fields.js';
import { type Cell, type Columns, textOf } from '../common/table.js';
import { headerKey, rankOf } from './header-names.js';

const isNumber = (text: string): boolean => /^[a-h]?[\d\s./-]+$|^\d+ of \d+$/i.test(text);
const isDate = (text: string): boolean => /^\d{4}($|-\d\d)|^\d\d?[./-]\d\d?[./-]\d{4}$/.test(text);
const mostly =
  (test: (text: string) => boolean) =>
  (texts: string[]): boolean =>
    texts.filter(test).length * 2 > texts.length;
const [areNumbers, areDates, areUrls] = [mostly(isNumber), mostly(isDate), mostly((text) => /^https?:/i.test(text))];
const areWords = (values: string[]): boolean => !areNumbers(values);
const areTitles = mostly((text) => !isNumber(text) && !/[;|\n]/.test(text));
const areSides = mostly((text) => /^[a-h]\d\d?$/i.test(text));
const areNames = (values: string[]): boolean => !mostly((text) => /^([\d.]+|true|false|yes|no)$/i.test(text))(values);

/** Headers whose meaning shows only in the values below them. */
const LOOK_ALIKES: Record<string, Record<string, (values: string[]) => boolean>> = {
  // Tracks may also be a count, or a record's whole track list.
  title: { track: areWords, tracks: areTitles, songs: areTitles },
  album: { release: (values) => !areDates(values) },
  releaseDate: {
    release: areDates,
    // Tag editors mean the release, and have bare years. Play histories mean the day of listening.
    date: (values) => values.some((text) => /^\d{4}$/.test(text)),
  },
  // A position may be that in a chart or playlist.
  trackNumber: { track: areNumbers, tracktrack: areNumbers, position: areSides, pos: areSides },
  discNumber: { disc: areNumbers, disk: areNumbers, cd: areNumbers },
  featuredArtists: { feat: areNames, featuring: areNames },
  version: {
    version: (values) => areNames(values) && !mostly((text) => /^v?[\d.]+$/i.test(text))(values),
    mix: areNames,
  },
  albumImageUrl: { cover: areUrls, artwork: areUrls, picture: areUrls, albumart: areUrls, albumcover: areUrls },
  albumRecordLabel: { label: areNames },
};

export function valuesIn(sample: Cell[][], index: number): string[] {
  return sample.map((cells) => textOf(cells[index])).filter(Boolean);
}

/** The columns that fit each field, the surest first. */
export function matchColumns(names: string[], sample: Cell[][], chosen: Record<string, string> = {}): Columns {
  const isExport = names.includes(EXPORT_MARK);
  const taken = Object.values(chosen).flatMap((wanted) => namedColumns(names, wanted));
  if (isExport) taken.push(...names.flatMap((name, index) => (COLUMN_FIELDS.includes(name) ? index : [])));

  function guess(field: string): number[] {
    if (isExport && names.includes(field)) return namedColumns(names, field);
    // Elsewhere, Album Title is the track's album.
    if (field === 'albumTitle') return [];
    return names
      .map((name, index) => ({ name, index, rank: rankOf(field, name) }))
      .filter(({ index, rank }) => rank < Infinity && !taken.includes(index))
      .filter(({ index, name }) => LOOK_ALIKES[field]?.[headerKey(name)]?.(valuesIn(sample, index)) ?? true)
      .map((column) => ({ ...column, isEmpty: valuesIn(sample, column.index).length === 0 }))
      .sort((a, b) => Number(a.isEmpty) - Number(b.isEmpty) || a.rank - b.rank)
      .map(({ index }) => index);
  }

  const numbered = numberedArtists(names).filter((index) => !taken.includes(index));
  const columns: Columns = {};
  for (const field of COLUMN_FIELDS) {
    const wanted = chosen[field];
    let found = wanted === undefined ? guess(field) : namedColumns(names, wanted);
    if (wanted === undefined && field === 'artist' && found.length === 0) found = numbered.splice(0, 1);
    if (wanted === undefined && field === 'featuredArtists') found = [...numbered, ...found];
    if (found.length > 0) columns[field] = found;
  }
  return columns;
}

/** Columns such as Artist Name 2 and artists/1/name, in the order of their numbers. */
function numberedArtists(names: string[]): number[] {
  const isArtist = (name: string): boolean =>
    Math.min(rankOf('artist', name), rankOf('featuredArtists', name)) < Infinity;
  return names
    .map((name, index) => ({ index, number: Number(/\d+/.exec(name)?.[0]), rest: name.replace(/\d+/, '') }))
    .filter(({ number, rest }) => number >= 0 && isArtist(rest))
    .sort((a, b) => a.number - b.number)
    .map(({ index }) => index);
}

function namedColumns(names: string[], wanted: string): number[] {
  if (!wanted) return [];
  const tests: ((name: string, index: number) => boolean)[] = [
    (name) => name === wanted,
    (_, index) => String(index + 1) === wanted,
    (name) => headerKey(name) !== '' && headerKey(name) === headerKey(wanted),
  ];
  const matches = tests.map((test) => names.flatMap((name, index) => (test(name, index) ? [index] : [])));
  return matches.find((indexes) => indexes.length > 0) ?? [];
}
