import { COLUMN_FIELDS } from '../fields.js';
import type { Entry, ReadOptions, Source } from '../import/source.js';
import { quote, quoteAll } from '../wording.js';
import { cleanText, ungarbled } from './cell-text.js';
import { dataRows } from './data-rows.js';
import { DateSurvey } from './dates.js';
import { DurationSurvey } from './duration-survey.js';
import { cellIn, columnsRead, RowReader } from './row-reader.js';
import { type Table, textOf } from './table.js';

/** Reads a table through to settle its conventions. Its entries come from a second pass. */
export async function tableSource(table: Table, options: ReadOptions): Promise<Source> {
  const { header } = table;
  const notes = [...table.notes, ...describeColumns(table)];
  const [durationColumns, dateColumns] = [columnsRead(table, 'duration'), columnsRead(table, 'releaseDate')];
  const [durations, dates] = [new DurationSurvey(), new DateSurvey(labelOf(table, dateColumns[0] ?? 0))];
  const widths = new Map<number, number>();
  let rowCount = 0;
  let garbled: string | undefined;
  for await (const row of dataRows(table)) {
    if (row.isFooter) {
      notes.push(`Skipped the footer at ${row.place}: ${quote(row.cells.map(textOf).filter(Boolean).join(' '))}.`);
      continue;
    }
    rowCount++;
    if (row.problem) continue;
    if (!header.isExport) garbled ??= row.cells.map(textOf).find(ungarbled);
    widths.set(row.cells.length, (widths.get(row.cells.length) ?? 0) + 1);
    durations.observe(cleanText(cellIn(row, durationColumns), header.isExport), row.place);
    dates.observe(cleanText(cellIn(row, dateColumns), header.isExport), row.place);
  }
  if (garbled) notes.push(`Text such as ${quote(garbled)} is UTF-8 that was once misread, and is repaired.`);
  if (rowCount === 0) notes.push('There are no rows below the header.');

  const durationUnit = options.durationUnit ?? (header.isExport ? 'seconds' : undefined);
  const duration = durations.settle(labelOf(table, durationColumns[0] ?? 0), { ...options, durationUnit });
  const date = dates.settle(options.dateOrder);
  // The header has a say too, so that a lone row with a stray separator does not set the standard.
  widths.set(header.names.length, (widths.get(header.names.length) ?? 0) + 1.5);
  const usualWidth = [...widths].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 0;
  const reader = new RowReader(table, { durationStyle: duration.style, dateStyle: date.style, usualWidth });

  async function* entries(): AsyncGenerator<Entry> {
    for await (const row of dataRows(table)) if (!row.isFooter) for (const entry of reader.read(row)) yield entry;
  }
  return { notes: [...notes, ...duration.notes, ...date.notes], rowCount, entries };
}

function labelOf({ header }: Table, column: number): string {
  return header.names[column] || `column ${column + 1}`;
}

function describeColumns(table: Table): string[] {
  const { names, columns, place } = table.header;
  const label = (column: number): string => quote(labelOf(table, column));
  const used = COLUMN_FIELDS.flatMap((field) => columnsRead(table, field));
  const notes = [place ? `Columns, from the header at ${place}:` : 'Columns:'];
  for (const field of COLUMN_FIELDS) {
    const read = columnsRead(table, field);
    const rivals = columns[field]?.filter((column) => !used.includes(column)) ?? [];
    const twin = rivals.find((column) => names[column] === names[read[0] ?? -1]);
    if (twin !== undefined) {
      const choices = [read[0] ?? 0, twin].map((column) => `--column ${field}=${column + 1}`);
      throw new Error(`Two columns are headed ${label(twin)}. Choose one by number: ${choices.join(' or ')}.`);
    }
    const absence = field === 'duration' ? 'none, so every duration is 0' : 'none';
    const aside = rivals.length > 0 ? ` (not ${rivals.map(label).join(' or ')}; --column changes that)` : '';
    notes.push(`  ${field.padEnd(12)} ${read.map(label).join(', or else ') || absence}${aside}`);
  }
  const unused = names.filter((name, column) => name && !used.includes(column));
  return unused.length > 0 ? [...notes, `  ${'not used'.padEnd(12)} ${quoteAll(unused)}`] : notes;
}
