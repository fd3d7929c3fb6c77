import { headerKey } from '../headers/header-names.js';
import { type Header, type Row, type Table, textOf } from '../common/table.js';

export interface DataRow extends Row {
  skippedAs?: 'footer' | 'summary of the set';
}

const BLANK_OR_RULED = /^(:?-{3,}:?)?$/;
const MAX_FOOTER_ROWS = 10;
const FOOTER_LABEL =
  /^((grand |sub)?totals?|sum|summe|gesamt|count|source)\s*($|[:(\d])|^(exported|generated|created)(:| (on|at|by|with)\b)/i;

/** Drops blank rows and repeats of the header, and marks the rows that sum others up. */
export async function* dataRows(table: Table): AsyncGenerator<DataRow> {
  if (table.isKeyed) {
    yield* table.rows();
    return;
  }
  const { names, index } = table.header;
  // Only the end of the file tells a footer from a bad row.
  const held: Row[] = [];
  let [followsGap, isFirst] = [false, true];
  for await (const row of table.rows()) {
    if (row.cells.every((cell) => BLANK_OR_RULED.test(textOf(cell)))) {
      followsGap = true;
    } else if (index >= 0 && names.every((name, column) => textOf(row.cells[column]) === name)) {
      yield* held.splice(0).map(asFooter);
    } else if (isOtherHeader(row, table)) {
      throw new Error(
        `A second table, with other columns, starts at ${row.location}. Save each table as a file of its own.`,
      );
    } else if (isFirst && isSetSummary(row, table)) {
      isFirst = false;
      yield { ...row, skippedAs: 'summary of the set' };
    } else if (looksLikeFooter(row, table, followsGap)) {
      if (held.push(row) > MAX_FOOTER_ROWS) yield* held.splice(0, 1);
    } else {
      if (held.length > 0) yield* held.splice(0);
      [followsGap, isFirst] = [false, false];
      yield row;
    }
  }
  yield* held.map(asFooter);
}

function namingColumns({ columns, listsAlbums }: Header): (number[] | undefined)[] {
  return listsAlbums ? [columns.album, columns.albumArtist] : [columns.title, columns.artist];
}

function isOtherHeader({ cells }: Row, { header }: Table): boolean {
  const { names, isExport } = header;
  const texts = cells.map(textOf).filter(Boolean);
  if (isExport || !namingColumns(header).every((found) => texts.includes(names[found?.[0] ?? -1] ?? ''))) return false;
  return !texts.some((text) => /^\d/.test(text));
}

/** Serato begins a history with a row for the whole set: no artist, and a start time that has a date. */
function isSetSummary({ cells }: Row, { header: { names, columns } }: Table): boolean {
  const start = textOf(cells[names.findIndex((name) => headerKey(name) === 'starttime')]);
  return !textOf(cells[columns.artist?.[0] ?? -1]) && /\d+[./-] ?\d+[./-] ?\d+,? \d/.test(start);
}

function asFooter(row: Row): DataRow {
  return { ...row, skippedAs: 'footer' };
}

function looksLikeFooter({ cells, problem }: Row, { header }: Table, followsGap: boolean): boolean {
  if (problem) return false;
  const [title = '', artist = ''] = namingColumns(header).map((found) => textOf(cells[found?.[0] ?? -1]));
  const label = textOf(cells.find(textOf));
  // With --artist, a title alone makes a row.
  if (title && (artist || !namingColumns(header)[1])) {
    // "Total, 12 tracks" and "Exported:, today" fill both columns, but so does a song called Total.
    const isSummary =
      /^\S+:$/.test(label) || (/^totals?$/i.test(label) && /^[\d,.]+( (track|song|row)s?)?$/i.test(artist));
    return !header.isExport && isSummary && FOOTER_LABEL.test(label);
  }
  if (FOOTER_LABEL.test(label)) return true;
  const filled = cells.filter(textOf).length;
  return filled === 1 && (followsGap || cells.length === 1);
}
