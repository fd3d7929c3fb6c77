import type { ArtistValues, ColumnField, TrackValues } from '../fields.js';

export const DURATION_UNITS = ['ms', 'seconds', 'minutes', 'm.ss', 'days'] as const;
export const CLOCKS = ['h:mm:ss', 'm:ss'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;

/** Each setting replaces a guess. */
export interface ReadOptions {
  /** A header, a column's number from 1, or '' to leave the field out. */
  columns?: Partial<Record<ColumnField, string>>;
  noHeader?: boolean;
  encoding?: string;
  separator?: string;
  quotes?: boolean;
  sheet?: string;
  durationUnit?: (typeof DURATION_UNITS)[number];
  clock?: (typeof CLOCKS)[number];
  dateOrder?: (typeof DATE_ORDERS)[number];
}

interface Placed {
  /** Such as "line 12". */
  place: string;
}

export interface ArtistEntry extends Placed {
  kind: 'artist';
  id: string;
  values: ArtistValues;
}

export interface TrackEntry extends Placed {
  kind: 'track';
  id: string;
  /** A .jsonl export gives the artist's id, and every other file a name. */
  artist: { id: string } | { name: string };
  values: TrackValues;
}

export interface Remark extends Placed {
  kind: 'refused' | 'warning';
  message: string;
}

export type Entry = ArtistEntry | TrackEntry | Remark;

/** A file that was read through once and found unambiguous. */
export interface Source {
  /** What was chosen, a sentence each. */
  notes: string[];
  rowCount: number;
  entries(): AsyncIterable<Entry>;
}
