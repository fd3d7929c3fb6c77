import { breachOf, COLUMN_FIELDS, type ColumnField, ruleFor, type TrackValues, type Value } from '../fields.js';
import { importedTrackId } from '../import/identity.js';
import type { Entry } from '../import/source.js';
import { count, quote } from '../wording.js';
import { cleanText, firstOfList, isPlaceholder, isSpreadsheetError } from './cell-text.js';
import { type DateStyle, isRealDate, readDate } from './dates.js';
import { type DurationStyle, readDuration } from './durations.js';
import { type Cell, type Row, type Table, textOf } from './table.js';

/** What only the whole file can tell. */
export interface Conventions {
  durationStyle: DurationStyle;
  dateStyle: DateStyle;
  /** The number of cells that most rows have. */
  usualWidth: number;
}

type Reading = { value: Value; fault?: undefined } | { value?: undefined; fault: string };

const ESSENTIAL: ColumnField[] = ['title', 'artist'];

/** The columns that a field is read from. The first that has a value counts. */
export function columnsRead({ header, isKeyed }: Table, field: ColumnField): number[] {
  const columns = header.columns[field] ?? [];
  // A year can stand in for a missing date, and JSON objects may spell one key in several ways.
  if (field === 'releaseDate') return columns;
  const keyOf = (column: number | undefined): string | undefined => header.names[column ?? -1]?.trim().toLowerCase();
  return isKeyed ? columns.filter((column) => keyOf(column) === keyOf(columns[0])) : columns.slice(0, 1);
}

export function cellIn({ cells }: Row, columns: number[]): Cell | undefined {
  const texts = columns.map((column) => cells[column]);
  return texts.find((cell) => textOf(cell) && !isPlaceholder(textOf(cell))) ?? texts[0];
}

/** Turns a table's rows into tracks. A fault in the title or artist costs the row, and any other only the value. */
export class RowReader {
  private readonly fields;

  constructor(
    private readonly table: Table,
    private readonly conventions: Conventions,
  ) {
    this.fields = COLUMN_FIELDS.map((field) => {
      const columns = columnsRead(table, field);
      return { field, columns, pick: firstOfList(field, table.header.names[columns[0] ?? -1] ?? '') };
    });
  }

  read(row: Row): Entry[] {
    const { place, problem = this.surplusCells(row) } = row;
    const refuse = (message: string): Entry[] => [{ kind: 'refused', place, message }];
    if (problem) return refuse(problem);

    const found = {} as Record<ColumnField, Value>;
    const faults: string[] = [];
    const warnings: string[] = [];
    for (const { field, columns, pick } of this.fields) {
      const { value, fault } = this.readCell(field, cellIn(row, columns), pick);
      if (fault) (ESSENTIAL.includes(field) ? faults : warnings).push(`${field} ${fault}`);
      found[field] = value ?? (field === 'duration' ? 0 : null);
    }
    if (faults.length > 0) return refuse(faults.join('; '));

    const { artist, ...values } = found satisfies TrackValues;
    const name = String(artist);
    if (!this.table.header.isExport && isPlaceholder(name) && isPlaceholder(String(values.title))) {
      return refuse(`title and artist are ${quote(name)}, which stands for a missing value`);
    }
    const shortfall = this.missingCells(row);
    if (shortfall && warnings[0]) return refuse(`${shortfall}, and ${warnings[0]}. A cell may be missing`);
    const messages = shortfall
      ? [`${shortfall}; the last ones are taken as empty`]
      : warnings.map((text) => `${text}; left out`);
    return [
      ...messages.map((message): Entry => ({ kind: 'warning', place, message })),
      { kind: 'track', place, id: importedTrackId(name, values), artist: { name }, values },
    ];
  }

  private readCell(field: ColumnField, cell: Cell | undefined, pick: (text: string) => string): Reading {
    const { isExport } = this.table.header;
    const rule = ruleFor(field);
    const text = isExport ? cleanText(cell, true) : pick(cleanText(cell, false));
    const faulty = (fault: string): Reading => ({ fault: `${quote(text)} ${fault}` });
    const isEssential = ESSENTIAL.includes(field);
    if (!text) return isEssential ? { fault: 'is missing' } : { value: null };
    if (!isEssential && isPlaceholder(isExport ? textOf(cell) : text)) return { value: null };
    if (isSpreadsheetError(textOf(cell))) return faulty('is a spreadsheet error');
    if (!isExport && text.includes('\ufffd'))
      return faulty('has a damaged character (save the file as UTF-8, or use --encoding)');
    if (rule.format === 'text' && cell instanceof Date) {
      return faulty('was turned into a date or time by the spreadsheet (format the column as text, and retype it)');
    }

    let value: Value | undefined = rule.format === 'integer' ? Number(text) : text;
    if (field === 'duration') value = readDuration(text, this.conventions.durationStyle);
    if (rule.format === 'date' && !(isExport && isRealDate(text))) value = readDate(text, this.conventions.dateStyle);
    if (value === undefined) return faulty(`is not a ${field === 'duration' ? 'length of time' : 'date'}`);
    const breach = breachOf(rule, value);
    return breach ? faulty(breach) : { value };
  }

  private surplusCells({ cells }: Row): string | undefined {
    const { length } = this.table.header.names;
    if (!this.table.cellsCanShift || cells.length <= length) return undefined;
    if (cells.length <= this.conventions.usualWidth && !cells.slice(length).some(textOf)) return undefined;
    return `it has ${cells.length} cells, and the header ${length}. Put quotes around a value that holds the separator`;
  }

  private missingCells({ cells }: Row): string | undefined {
    const { cellsCanShift, header } = this.table;
    const expected = Math.min(this.conventions.usualWidth, header.names.findLastIndex(Boolean) + 1);
    if (!cellsCanShift || cells.length >= expected) return undefined;
    return `it has ${count(cells.length, 'cell')}, where most rows have ${expected}`;
  }
}
