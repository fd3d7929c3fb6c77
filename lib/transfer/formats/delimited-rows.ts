import { CsvError, type Options, parse } from 'csv-parse/sync';
import type { Row } from '../common/table.js';
import { type Line, MAX_ROW_SIZE } from './text-file.js';

export interface Dialect {
  separator: string;
  quotes: boolean;
  /** The header's width. When it is given, two stray quotes are not allowed to merge the rows between them. */
  width?: number;
}

export interface DelimitedRow extends Row {
  cells: string[];
  text: string;
  /** The quotes in this row do not follow the rules of CSV. */
  hasBareQuote?: boolean;
}

type Parsed = string[] | 'open' | 'malformed';

/**
 * Parses one row at a time. A parser that is given the whole stream cannot resume after a broken
 * quote, and would lose the rows that follow it.
 */
export async function* delimitedRows(
  lines: AsyncIterable<Line> | Iterable<Line>,
  dialect: Dialect,
): AsyncGenerator<DelimitedRow> {
  let open: Line[] = [];
  let size = 0;

  function* take(line: Line): Generator<DelimitedRow, void> {
    const first = open[0] ?? line;
    open.push(line);
    size += line.text.length;
    if (first !== line && !line.text.replaceAll('""', '').includes('"')) {
      if (size > MAX_ROW_SIZE) yield* giveUpFirstLine();
      return;
    }
    const text = first === line ? line.text : open.map((each) => each.text).join('');
    const cells = parseRow(text, dialect);
    if (cells === 'open' && size <= MAX_ROW_SIZE) return;
    if (typeof cells === 'string' || areSeparateRows(open, dialect)) return yield* giveUpFirstLine();
    [open, size] = [[], 0];
    yield { location: `line ${first.number}`, cells, text };
  }

  function* giveUpFirstLine(): Generator<DelimitedRow, void> {
    const [first, ...rest] = open;
    [open, size] = [[], 0];
    if (first) yield leniently(first, dialect);
    for (const line of rest) yield* take(line);
  }

  for await (const line of lines) for (const row of take(line)) yield row;
  while (open.length > 0) yield* giveUpFirstLine();
}

function areSeparateRows(lines: Line[], { separator, width }: Dialect): boolean {
  return lines.length > 1 && lines.every(({ text }) => !text.trim() || text.split(separator).length === width);
}

/** Reads a line such as `Ferry (12" Mix),...`, or one that escapes quotes with a backslash or not at all. */
function leniently({ number, text }: Line, dialect: Dialect): DelimitedRow {
  const row = { location: `line ${number}`, text, hasBareQuote: true };
  const escaped = text.includes('\\"') && parseRow(text, dialect, { escape: '\\' });
  if (Array.isArray(escaped)) return { ...row, cells: escaped };
  const relaxed = parseRow(text, dialect, { relax_quotes: true, rtrim: false });
  const formerCells = typeof relaxed === 'string' ? undefined : relaxed;
  const unwrapped = unwrapCells(text, dialect);
  if (unwrapped) return { ...row, cells: unwrapped, formerCells };
  if (formerCells) return { ...row, cells: formerCells };
  const problem = 'a quote opens and is not closed. Close it, or use --quotes no if this file does not quote';
  return { ...row, cells: text.split(dialect.separator), problem };
}

/** Reads `"Ferry (12" Mix)"`: a cell that opens with a quote ends at the first quote before a separator. */
function unwrapCells(text: string, { separator, width }: Dialect): string[] | undefined {
  const cells: string[] = [];
  let open: string[] = [];
  for (const piece of text.replace(/[\r\n]+$/, '').split(separator)) {
    if (open.length === 0 && !piece.trimStart().startsWith('"')) cells.push(piece);
    else if (open.push(piece) && piece.trimEnd().endsWith('"') && (open.length > 1 || piece.trim() !== '"')) {
      const cell = open.join(separator).trim();
      const inner = cell.slice(1, -1);
      // In `"Heroes" and "Villains"` the outer quotes pair with the inner ones.
      const isText = /^[^"]*[^\s\d"]"\s.*\s"[^\s"][^"]*$|^[^"]*[^\s\d"]" "[^"]*$/.test(inner);
      cells.push(isText ? cell : inner.replaceAll('""', '"'));
      open = [];
    }
  }
  return open.length === 0 && cells.length === width ? cells : undefined;
}

function parseRow(text: string, { separator, quotes }: Dialect, repair: Options = {}): Parsed {
  if (!quotes || !text.includes('"')) return text.split(separator);
  try {
    const options = { delimiter: separator, record_delimiter: ['\r\n', '\n', '\r'], ltrim: true, rtrim: true };
    const rows = parse(text, { ...options, ...repair });
    return rows.length === 1 && rows[0] ? rows[0] : 'malformed';
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'open' : 'malformed';
  }
}
