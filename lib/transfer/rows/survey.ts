import { cellIn, columnsRead, labelOf } from '../headers/columns-read.js';
import { cleanText, ungarbled } from '../common/cell-text.js';
import type { RowOptions } from '../common/options.js';
import { type Table, textOf } from '../common/table.js';
import { quote } from '../common/wording.js';
import type { Conventions } from './cell-reader.js';
import type { CreditReader } from './credit-reader.js';
import { dataRows } from './data-rows.js';
import { DateSurvey } from './dates.js';
import { DurationSurvey } from './duration-survey.js';

/** Reads a table through, to settle what no single row can tell, such as the unit of its durations. */
export async function survey(
  table: Table,
  credits: CreditReader,
  options: RowOptions,
): Promise<{ conventions: Conventions; rowCount: number; notes: string[] }> {
  const { isExport, names } = table.header;
  const notes: string[] = [];
  const [durationColumns, dateColumns] = [columnsRead(table, 'duration'), columnsRead(table, 'releaseDate')];
  const albumDateColumns = columnsRead(table, 'albumReleaseDate').filter((column) => column !== dateColumns[0]);
  const [durations, dates] = [new DurationSurvey(), new DateSurvey(labelOf(table, dateColumns[0] ?? 0))];
  const widths = new Map<number, number>();
  let rowCount = 0;
  let garbled: string | undefined;
  for await (const row of dataRows(table)) {
    if (row.skippedAs) {
      notes.push(
        `Skipped the ${row.skippedAs} at ${row.location}: ${quote(row.cells.map(textOf).filter(Boolean).join(' '))}.`,
      );
      continue;
    }
    rowCount++;
    if (row.problem) continue;
    if (!isExport) garbled ??= row.cells.map(textOf).find(ungarbled);
    credits.observe(row);
    widths.set(row.cells.length, (widths.get(row.cells.length) ?? 0) + 1);
    durations.observe(cleanText(cellIn(row, durationColumns), isExport), row.location);
    dates.observe(cleanText(cellIn(row, dateColumns), isExport), row.location);
    if (albumDateColumns.length > 0) dates.observe(cleanText(cellIn(row, albumDateColumns), isExport), row.location);
  }
  if (garbled) notes.push(`Text such as ${quote(garbled)} is UTF-8 that was once misread, and is repaired.`);
  if (rowCount === 0 && !table.prefix)
    notes.push(table.isKeyed ? 'It lists no tracks.' : 'There are no rows below the header.');

  const durationUnit = options.durationUnit ?? (isExport ? 'seconds' : undefined);
  const duration = durations.settle(labelOf(table, durationColumns[0] ?? 0), { ...options, durationUnit });
  const date = dates.settle(options.dateOrder);
  // The header has a say too, so that a lone row with a stray separator does not set the standard.
  widths.set(names.length, (widths.get(names.length) ?? 0) + 1.5);
  const usualWidth = [...widths].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 0;
  const conventions = { isExport, durationStyle: duration.style, dateStyle: date.style, usualWidth };
  return { conventions, rowCount, notes: [...notes, ...duration.notes, ...date.notes] };
}
