import { HEADER_SEARCH_ROWS, type Headers, strengthOf } from '../headers/header.js';
import type { FormatOptions } from '../common/options.js';
import { firstRows, type Header, skipRows, type Table } from '../common/table.js';
import { quote } from '../common/wording.js';
import { type DelimitedRow, delimitedRows, type Dialect } from './delimited-rows.js';
import { refuseOtherText } from './other-formats.js';
import { splitLines, type TextFile } from './text-file.js';

const SEPARATORS: Record<string, string> = { ',': 'commas', '\t': 'tabs', ';': 'semicolons', '|': 'bars' };

/** Opens CSV or tab-separated text. The separator is the one that gives the best header. */
export async function openDelimited(
  file: TextFile,
  head: string,
  headers: Headers,
  options: FormatOptions,
): Promise<Table> {
  const named = options.separator ?? /^"?sep=(.)"?[\r\n]/i.exec(head)?.[1];
  const lines = splitLines(head).map((text, index) => ({ number: index + 1, text }));
  const readings: { separator: string; rows: DelimitedRow[]; header?: Header }[] = [];
  for (const separator of named ? [named] : Object.keys(SEPARATORS)) {
    const rows = await firstRows(
      delimitedRows(lines, { separator, quotes: options.quotes ?? true }),
      HEADER_SEARCH_ROWS * 2,
    );
    readings.push({ separator, rows, header: headers.find(rows) });
  }
  const [best] = readings.sort((a, b) => score(b.header) - score(a.header));
  if (!best?.header) {
    // One endless line is a better explanation than a missing header.
    await firstRows(file.lines(), 2);
    refuseOtherText(head);
    throw headers.notFound(readings.map(({ rows }) => rows));
  }

  const { separator, header } = best;
  if (header.isExport) await file.refuseStrayBytes();
  const dialect: Dialect = { separator, quotes: true, width: header.isExport ? undefined : header.names.length };
  const notes = [`Read as ${file.encoding.name} text, separated by ${SEPARATORS[separator] ?? quote(separator)}.`];
  if (options.quotes !== undefined) {
    dialect.quotes = options.quotes;
  } else if (separator === '\t' && !best.rows[header.index]?.text.includes('"')) {
    const verdict = await judgeQuotes(delimitedRows(file.lines(), dialect));
    dialect.quotes = verdict !== 'text';
    if (verdict === 'text')
      notes.push('Quotes are kept as part of the text. If they only wrap cells, use --quotes yes.');
    if (verdict === 'wrap')
      notes.push('Quotes around cells are removed. If they are part of the text, use --quotes no.');
  }
  return {
    notes,
    header,
    rows: () => skipRows(delimitedRows(file.lines(), dialect), header.index + 1),
    cellsCanShift: true,
  };
}

function score(header: Header | undefined): number {
  return strengthOf(header) * 1000 + (header?.names.length ?? 0);
}

/**
 * Music players write tabs and never quote, so `"Heroes"` is a title. Spreadsheets quote, but only
 * a cell that holds a quote, a separator or a line break.
 */
async function judgeQuotes(rows: AsyncIterable<DelimitedRow>): Promise<'wrap' | 'text' | 'absent'> {
  let [wrapping, literal] = [0, 0];
  for await (const { text, cells, hasBareQuote } of rows) {
    if (!text.includes('"')) continue;
    const hasReason = (cell: string): boolean =>
      /[",;\t\r\n]/.test(cell.trim()) && text.includes(`"${cell.replaceAll('"', '""')}"`);
    if (!hasBareQuote && cells.some(hasReason)) wrapping++;
    else literal++;
  }
  if (wrapping + literal === 0) return 'absent';
  return wrapping > literal ? 'wrap' : 'text';
}
