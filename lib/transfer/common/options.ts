// Each stage of an import is handed its own options. Most of them replace a guess.

export const DURATION_UNITS = ['ms', 'seconds', 'minutes', 'm.ss', 'days'] as const;
export const CLOCKS = ['h:mm:ss', 'm:ss'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export const ROW_KINDS = ['tracks', 'albums'] as const;

export type Unit = (typeof DURATION_UNITS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface FormatOptions {
  encoding?: string;
  separator?: string;
  quotes?: boolean;
  sheet?: string;
}

export interface HeaderOptions {
  /** For each field a header, a column's number from 1, or '' to leave the field out. */
  columns?: Record<string, string>;
  noHeader?: boolean;
  rows?: (typeof ROW_KINDS)[number];
  /** The artist of every row that names none. */
  artist?: string;
}

export interface RowOptions extends Pick<HeaderOptions, 'artist'> {
  durationUnit?: Unit;
  clock?: (typeof CLOCKS)[number];
  dateOrder?: DateOrder;
  /** Keeps "A feat. B" as one artist. */
  noSplit?: boolean;
  /** Fills in what the catalog's items lack. */
  update?: boolean;
}

export type ReadOptions = FormatOptions & HeaderOptions & RowOptions;
