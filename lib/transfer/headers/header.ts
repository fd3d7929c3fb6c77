import { BASIC_COLUMNS, COLUMN_FIELDS, EXPORT_MARK } from '../common/fields.js';
import type { HeaderOptions } from '../common/options.js';
import { type Cell, type Columns, type Header, type Row, textOf } from '../common/table.js';
import { quote, quoteAll } from '../common/wording.js';
import { albumListColumns } from './album-list.js';
import { matchColumns } from './columns.js';
import { isTrackArtist, unitIn } from './header-names.js';

export const HEADER_SEARCH_ROWS = 50;

/**
 * Scores a candidate for the header by how many of the usual columns it names. The rarer columns do not count:
 * otherwise the data row "Song, Band, Cover" would seem to name a title, an artist and a picture, and win.
 */
export function strengthOf(header: Header | undefined): number {
  if (!header) return 0;
  return (
    BASIC_COLUMNS.filter((field) => header.columns[field]).length + (header.listsAlbums ? 0 : BASIC_COLUMNS.length)
  );
}

/** Tells which column holds which field. A format asks it, since the best header decides a separator or a sheet. */
export class Headers {
  constructor(readonly options: HeaderOptions) {}

  /** The row near the top that names the most fields, a title and an artist among them. */
  find(rows: Row[]): Header | undefined {
    const grid = rows.slice(0, HEADER_SEARCH_ROWS * 2).map(({ cells }) => cells);
    if (this.options.noHeader) {
      return this.of(Array<string>(Math.max(0, ...grid.map((cells) => cells.length))).fill(''), grid);
    }
    let best: Header | undefined;
    for (const [index, { cells, location }] of rows.slice(0, HEADER_SEARCH_ROWS).entries()) {
      const header = cells.some(textOf) && this.of(cells.map(textOf), grid.slice(index + 1));
      if (header && strengthOf(header) > strengthOf(best)) best = { ...header, index, location };
    }
    return best && withUnitRow(best, grid[best.index + 1] ?? []);
  }

  /** `rows` says what each row is, where the format knows. */
  of(names: string[], sample: Cell[][], rows = this.options.rows): Header | undefined {
    const chosen = this.options.columns ?? {};
    const matched = matchColumns(names, sample, chosen);
    const ofAlbums = albumListColumns(names, sample, matched, { ...this.options, rows });
    if (this.missing(matched, ofAlbums && []).length > 0) return undefined;
    const columns = ofAlbums ?? withTrackArtistFirst(names, matched, chosen.albumArtist === undefined);
    const isExport = names.includes(EXPORT_MARK);
    return { index: -1, names, columns, matched, chosen: Object.keys(chosen), listsAlbums: !!ofAlbums, isExport };
  }

  /** Explains a failed search by the row that came closest, in any of the readings of the file. */
  notFound(readings: Row[][]): Error {
    const chosen = this.options.columns ?? {};
    const candidates = readings.flatMap((rows) =>
      rows.slice(0, HEADER_SEARCH_ROWS).map(({ location, cells }, index) => {
        const names = cells.map(textOf);
        const sample = rows.slice(index + 1, index + 20).map((row) => row.cells);
        const columns = matchColumns(names, sample, chosen);
        // One match may be a track called Song.
        const matches = Math.max(Object.keys(columns).length - 1, 0);
        return { location, names, columns, closeness: matches * 1000 + Math.min(names.filter(Boolean).length, 3) };
      }),
    );
    const [closest] = candidates.sort((a, b) => b.closeness - a.closeness);
    if (!closest?.names.some(Boolean)) return new Error('It is empty.');
    const missing = this.missing(closest.columns);
    const described = missing.map((field) => (chosen[field] ? `${field} (${quote(chosen[field])})` : field));
    return new Error(
      `It has no column for ${described.join(' or ')}. ` +
        `The headers in ${closest.location} are ${quoteAll(closest.names.filter(Boolean))}. ` +
        `If it is a list of tracks, use ${missing.map((field) => `--column ${field}=HEADER`).join(' ')}` +
        `${missing.includes('artist') ? ', or --artist NAME if one artist made them all' : ''}. ` +
        (closest.columns.album && missing.includes('title') ? 'If it lists albums, use --rows albums. ' : '') +
        'Without a header row, use --no-header and column numbers.',
    );
  }

  private missing(columns: Columns, needed = this.options.artist ? ['title'] : ['title', 'artist']): string[] {
    return COLUMN_FIELDS.filter(
      (field) => !columns[field] && (needed.includes(field) || this.options.columns?.[field]),
    );
  }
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

/** A label's sheet has a Track Artist, and an Artist for the release. */
function withTrackArtistFirst(names: string[], columns: Columns, mayGuessAlbumArtist: boolean): Columns {
  const own = columns.artist?.find((column) => isTrackArtist(names[column] ?? ''));
  const release = columns.artist?.find((column) => !isTrackArtist(names[column] ?? ''));
  if (own === undefined || release === undefined) return columns;
  return { ...(mayGuessAlbumArtist && { albumArtist: [release] }), ...columns, artist: [own, release] };
}
