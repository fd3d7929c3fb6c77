import type { Library } from './source.js';

/** A workbook's date and time cells stay dates. Everything else is text. */
export type Cell = string | Date;

export interface Row {
  location: string;
  cells: Cell[];
  /** Why the row could not be split into cells. */
  problem?: string;
  /** As the first release split a line with stray quotes. */
  formerCells?: string[];
}

/** The columns that fit each field, the surest first. */
export type Columns = Partial<Record<string, number[]>>;

export interface Header {
  /** Of its last row among the file's rows; -1 when there is no header row. */
  index: number;
  location?: string;
  names: string[];
  columns: Columns;
  /** The columns as their headers alone ranked them. */
  matched: Columns;
  /** The fields whose columns the user chose. */
  chosen: string[];
  listsAlbums: boolean;
  /** This program wrote the file. */
  isExport: boolean;
}

/** What every format but the .jsonl export is reduced to. */
export interface Table {
  notes: string[];
  /** The name of the file, or of the file within a zip. */
  path?: string;
  /** What each row's location begins with, when several files are imported together. */
  prefix?: string;
  header: Header;
  /** The rows below the header, read afresh on each call. */
  rows(): AsyncIterable<Row> | Iterable<Row>;
  /** A stray separator moves the cells that follow it. */
  cellsCanShift?: boolean;
  /** Each row names its own cells, so there are no blank rows, repeated headers or footers. */
  isKeyed?: boolean;
  /** DJ software shows a file without tags under its name, which is often "Artist - Title". */
  isDjLibrary?: boolean;
  /** Lists that stand apart from the rows. It is filled once the rows have been read to their end. */
  library?: Library;
}

export function textOf(cell: Cell | undefined): string {
  return cell instanceof Date ? cell.toISOString() : (cell?.trim() ?? '');
}

export async function firstRows<Item>(rows: AsyncIterable<Item>, limit: number): Promise<Item[]> {
  const first: Item[] = [];
  for await (const row of rows) if (first.push(row) >= limit) break;
  return first;
}

export async function* skipRows(rows: AsyncIterable<Row>, skipped: number): AsyncGenerator<Row> {
  let index = 0;
  for await (const row of rows) if (index++ >= skipped) yield row;
}
