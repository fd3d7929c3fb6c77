import { isPlaceholder } from '../common/cell-text.js';
import { BASIC_COLUMNS, COLUMN_FIELDS } from '../common/fields.js';
import { type Cell, type Header, type Row, type Table, textOf } from '../common/table.js';
import { quote, quoteAll } from '../common/wording.js';
import { headerKey, isTrackArtist } from './header-names.js';

/** The columns that a field is read from. The first that has a value counts, except that all name featured artists. */
export function columnsRead({ header, isKeyed }: Table, field: string): number[] {
  const columns = header.columns[field] ?? [];
  const nameOf = (column: number | undefined): string => header.names[column ?? -1]?.trim().toLowerCase() ?? '';
  // A year can stand in for a missing date, and the release's artist for a missing Track Artist.
  if (field === 'releaseDate' || field === 'featuredArtists') return columns;
  if (field === 'artist' && isTrackArtist(nameOf(columns[0])) && !isTrackArtist(nameOf(columns[1])))
    return columns.slice(0, 2);
  // JSON objects may spell one key in several ways.
  return isKeyed ? columns.filter((column) => nameOf(column) === nameOf(columns[0])) : columns.slice(0, 1);
}

export function cellIn({ cells }: Row, columns: number[]): Cell | undefined {
  if (columns.length < 2) return cells[columns[0] ?? -1];
  const texts = columns.map((column) => cells[column]);
  return texts.find((cell) => textOf(cell) && !isPlaceholder(textOf(cell))) ?? texts[0];
}

/** The first column whose header, without case and punctuation, fits. It is -1 if there is none. */
export function columnHeaded({ names }: Header, key: RegExp): number {
  return names.findIndex((name) => key.test(headerKey(name)));
}

/** Exportify writes a playlist to a file, under headers that no other program uses. */
export function isExportify(header: Header): boolean {
  return !!header.columns.artistUris || header.names.some((name) => /^artist name\(s\)$/i.test(name));
}

export function labelOf({ header }: Table, column: number): string {
  return header.names[column] || `column ${column + 1}`;
}

export function describeColumns(table: Table): string {
  const { names, columns, location, listsAlbums } = table.header;
  const label = (column: number): string => quote(labelOf(table, column));
  const used = COLUMN_FIELDS.flatMap((field) => columnsRead(table, field));
  const shown = COLUMN_FIELDS.filter((field) => columns[field] ?? (!listsAlbums && BASIC_COLUMNS.includes(field)));
  const width = Math.max(12, ...shown.map(({ length }) => length + 1));
  const notes = [location ? `Columns, from the header at ${location}:` : 'Columns:'];
  if (listsAlbums) notes.unshift('Each row is read as an album. If the rows are tracks, use --rows tracks.');
  for (const field of shown) {
    const read = columnsRead(table, field);
    const rivals = columns[field]?.filter((column) => !used.includes(column)) ?? [];
    const twin = rivals.find((column) => names[column] === names[read[0] ?? -1]);
    if (twin !== undefined && BASIC_COLUMNS.includes(field)) {
      const choices = [read[0] ?? 0, twin].map((column) => `--column ${field}=${column + 1}`);
      throw new Error(`Two columns are headed ${label(twin)}. Choose one by number: ${choices.join(' or ')}.`);
    }
    const absence = field === 'duration' ? 'none, so every duration is 0' : 'none';
    const aside = rivals.length > 0 ? ` (not ${rivals.map(label).join(' or ')}; --column changes that)` : '';
    const sources = read.map(label).join(field === 'featuredArtists' ? ', ' : ', or else ');
    notes.push(`  ${field.padEnd(width)} ${sources || absence}${aside}`);
  }
  const unused = names.filter((name, column) => name && !used.includes(column));
  if (unused.length > 0) notes.push(`  ${'not used'.padEnd(width)} ${quoteAll(unused)}`);
  return notes.join('\n');
}
