import { EXPORT_MARK } from '../export/csv.js';
import { COLUMN_FIELDS, type ColumnField } from '../fields.js';
import type { ReadOptions } from '../import/source.js';
import { quote, quoteAll } from '../wording.js';
import { headerKey, rankOf, unitIn } from './header-names.js';
import { type Cell, type Header, type Row, textOf } from './table.js';

export const HEADER_SEARCH_ROWS = 50;

const isNumber = (text: string): boolean => /^[a-d]?[\d\s./-]+$|^\d+ of \d+$/i.test(text);
const isDate = (text: string): boolean => /^\d{4}($|-\d\d)|^\d\d?[./-]\d\d?[./-]\d{4}$/.test(text);
const mostly = (texts: string[], test: (text: string) => boolean): boolean =>
  texts.filter(test).length * 2 > texts.length;

/** Headers whose meaning shows only in the values below them. */
const LOOK_ALIKES: Partial<Record<ColumnField, Record<string, (values: string[]) => boolean>>> = {
  title: { track: (values) => !mostly(values, isNumber) },
  album: { release: (values) => !mostly(values, isDate) },
  releaseDate: {
    release: (values) => mostly(values, isDate),
    // Tag editors mean the release, and have bare years. Play histories mean the day of listening.
    date: (values) => values.some((text) => /^\d{4}$/.test(text)),
  },
};

/** The row near the top that names the most fields, a title and an artist among them. */
export function findHeader(rows: Row[], options: ReadOptions): Header | undefined {
  const grid = rows.slice(0, HEADER_SEARCH_ROWS * 2).map(({ cells }) => cells);
  if (options.noHeader) {
    const names = Array.from({ length: Math.max(0, ...grid.map((cells) => cells.length)) }, () => '');
    return headerOf(names, grid, options);
  }
  let best: Header | undefined;
  for (const [index, { cells, place }] of rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const header = cells.some(textOf) && headerOf(cells.map(textOf), grid.slice(index + 1), options);
    if (header && Object.keys(header.columns).length > Object.keys(best?.columns ?? {}).length) {
      best = { ...header, index, place };
    }
  }
  return best && withUnitRow(best, grid[best.index + 1] ?? []);
}

/** Takes a row such as `,,(ms)` for the second line of the header. */
function withUnitRow(header: Header, below: Cell[]): Header {
  const cellOf = (field: ColumnField): string => textOf(below[header.columns[field]?.[0] ?? -1]);
  const unit = cellOf('duration');
  if (cellOf('title') || cellOf('artist') || /\d/.test(unit) || !unitIn(unit)) return header;
  const names = header.names.map((name, column) =>
    column === header.columns.duration?.[0] && !unitIn(name) ? `${name} ${unit}` : name,
  );
  return { ...header, names, index: header.index + 1 };
}

export function headerOf(names: string[], sample: Cell[][], options: ReadOptions): Header | undefined {
  const columns = matchColumns(names, sample, options);
  if (missingFields(columns, options).length > 0) return undefined;
  return { index: -1, names, columns, isExport: names.includes(EXPORT_MARK) };
}

function missingFields(columns: Header['columns'], options: ReadOptions): ColumnField[] {
  return COLUMN_FIELDS.filter(
    (field) => !columns[field] && (field === 'title' || field === 'artist' || options.columns?.[field]),
  );
}

function matchColumns(names: string[], sample: Cell[][], { columns: chosen = {} }: ReadOptions): Header['columns'] {
  const taken = Object.values(chosen).flatMap((wanted) => namedColumns(names, wanted));
  const guess = (field: ColumnField): number[] =>
    names
      .map((name, index) => ({ index, key: headerKey(name), rank: rankOf(field, name) }))
      .filter(({ index, rank }) => rank < Infinity && !taken.includes(index))
      .filter(({ index, key }) => LOOK_ALIKES[field]?.[key]?.(valuesIn(sample, index)) ?? true)
      .map((column) => ({ ...column, isEmpty: valuesIn(sample, column.index).length === 0 }))
      .sort((a, b) => Number(a.isEmpty) - Number(b.isEmpty) || a.rank - b.rank)
      .map(({ index }) => index);

  const columns: Header['columns'] = {};
  for (const field of COLUMN_FIELDS) {
    const wanted = chosen[field];
    const found = wanted === undefined ? guess(field) : namedColumns(names, wanted);
    if (found.length > 0) columns[field] = found;
  }
  return columns;
}

function valuesIn(sample: Cell[][], index: number): string[] {
  return sample.map((cells) => textOf(cells[index])).filter(Boolean);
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

/** Explains a failed search by the row that came closest, in any of the readings of the file. */
export function noHeaderError(readings: Row[][], options: ReadOptions): Error {
  const candidates = readings.flatMap((rows) =>
    rows.slice(0, HEADER_SEARCH_ROWS).map(({ place, cells }, index) => {
      const names = cells.map(textOf);
      const columns = matchColumns(
        names,
        rows.slice(index + 1, index + 20).map((row) => row.cells),
        options,
      );
      // One match may be a track called Song.
      const closeness = Math.max(Object.keys(columns).length - 1, 0) * 1000 + Math.min(names.filter(Boolean).length, 3);
      return { place, names: names.filter(Boolean), columns, closeness };
    }),
  );
  const [closest] = candidates.sort((a, b) => b.closeness - a.closeness);
  if (!closest?.names.length) return new Error('It is empty.');
  const missing = missingFields(closest.columns, options);
  const described = missing.map((field) =>
    options.columns?.[field] ? `${field} (${quote(options.columns[field])})` : field,
  );
  return new Error(
    `It has no column for ${described.join(' or ')}. The headers in ${closest.place} are ${quoteAll(closest.names)}. ` +
      `If it is a list of tracks, use ${missing.map((field) => `--column ${field}=HEADER`).join(' ')}. ` +
      'Without a header row, use --no-header and column numbers.',
  );
}
