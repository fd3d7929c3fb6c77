import { BASIC_COLUMNS, COLUMN_FIELDS, EXPORT_MARK } from '../fields.js';
import type { ReadOptions } from '../import/source.js';
import { quote, quoteAll } from '../wording.js';
import { albumListColumns } from './album-list.js';
import { matchColumns } from './columns.js';
import { isFirstHeader, isPlural, isTrackArtist, unitIn } from './header-names.js';
import { type Cell, type Columns, type Header, type Row, textOf } from './table.js';

export const HEADER_SEARCH_ROWS = 50;

/** Only the usual columns count, or a track called Song, by Band, on Cover could outdo the header. */
export function strengthOf(header: Header | undefined): number {
  if (!header) return 0;
  return (
    BASIC_COLUMNS.filter((field) => header.columns[field]).length + (header.listsAlbums ? 0 : BASIC_COLUMNS.length)
  );
}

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
    if (header && strengthOf(header) > strengthOf(best)) {
      best = { ...header, index, place };
    }
  }
  return best && withUnitRow(best, grid[best.index + 1] ?? []);
}

/** Takes a row such as `,,(ms)` for the second line of the header. */
function withUnitRow(header: Header, below: Cell[]): Header {
  const cellOf = (field: string): string => textOf(below[header.columns[field]?.[0] ?? -1]);
  const unit = cellOf('duration');
  if (cellOf('title') || cellOf('artist') || /\d/.test(unit) || !unitIn(unit)) return header;
  const names = header.names.map((name, column) =>
    column === header.columns.duration?.[0] && !unitIn(name) ? `${name} ${unit}` : name,
  );
  return { ...header, names, index: header.index + 1 };
}

export function headerOf(names: string[], sample: Cell[][], options: ReadOptions): Header | undefined {
  const matched = matchColumns(names, sample, options);
  const ofAlbums = albumListColumns(names, sample, matched, options);
  if (missingFields(matched, options, ofAlbums && []).length > 0) return undefined;
  const columns = ofAlbums ?? withTrackArtistFirst(names, matched, options);
  const former = formerColumns(names, matched, options);
  return { index: -1, names, columns, former, listsAlbums: !!ofAlbums, isExport: names.includes(EXPORT_MARK) };
}

function missingFields(
  columns: Columns,
  options: ReadOptions,
  needed = options.artist ? ['title'] : ['title', 'artist'],
): string[] {
  return COLUMN_FIELDS.filter((field) => !columns[field] && (needed.includes(field) || options.columns?.[field]));
}

/** A label's sheet has a Track Artist, and an Artist for the release. */
function withTrackArtistFirst(names: string[], columns: Columns, options: ReadOptions): Columns {
  const own = columns.artist?.find((column) => isTrackArtist(names[column] ?? ''));
  const release = columns.artist?.find((column) => !isTrackArtist(names[column] ?? ''));
  if (own === undefined || release === undefined) return columns;
  const albumArtist = options.columns?.albumArtist === undefined && !columns.albumArtist && { albumArtist: [release] };
  return { ...columns, artist: [own, release], ...albumArtist };
}

function formerColumns(names: string[], matched: Columns, options: ReadOptions): Header['former'] {
  const columns: Header['former']['columns'] = {};
  for (const field of ['title', 'artist', 'album', 'duration']) {
    // Without a title or artist the file was refused, unless --column named it.
    const wasNamed = field === 'title' || field === 'artist' || options.columns?.[field];
    columns[field] = matched[field]?.find((column) => wasNamed || isFirstHeader(field, names[column] ?? ''));
  }
  return { columns, isPlural: isPlural(names[columns.artist ?? -1] ?? '') };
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
      `If it is a list of tracks, use ${missing.map((field) => `--column ${field}=HEADER`).join(' ')}` +
      `${missing.includes('artist') ? ', or --artist NAME if one artist made them all' : ''}. ` +
      'Without a header row, use --no-header and column numbers.',
  );
}
