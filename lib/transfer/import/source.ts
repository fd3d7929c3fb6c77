import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { Values } from '../fields.js';

export const DURATION_UNITS = ['ms', 'seconds', 'minutes', 'm.ss', 'days'] as const;
export const CLOCKS = ['h:mm:ss', 'm:ss'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export const ROW_KINDS = ['tracks', 'albums'] as const;

/** Most settings replace a guess. */
export interface ReadOptions {
  /** For each field a header, a column's number from 1, or '' to leave the field out. */
  columns?: Record<string, string>;
  noHeader?: boolean;
  encoding?: string;
  separator?: string;
  quotes?: boolean;
  sheet?: string;
  durationUnit?: (typeof DURATION_UNITS)[number];
  clock?: (typeof CLOCKS)[number];
  dateOrder?: (typeof DATE_ORDERS)[number];
  rows?: (typeof ROW_KINDS)[number];
  /** Keeps "A feat. B" as one artist. */
  noSplit?: boolean;
  /** The artist of every row that names none. */
  artist?: string;
  /** Fills in what the catalog's items lack. */
  update?: boolean;
}

interface Placed {
  /** Such as "line 12". */
  place: string;
}

/** A line of a .jsonl export, whose references are ids. */
export interface ItemRecord extends Placed {
  type: 'record';
  kind: Kind;
  id: string;
  values: Values;
}

export interface NamedAlbum {
  /** Null for a compilation. */
  artist: string | null;
  /** The file names no album artist, so `artist` is the track's. */
  isArtistAssumed: boolean;
  /** What the file calls the album, such as Spotify's id. */
  sourceId?: string;
  values: Values;
}

export interface AlbumRow extends Placed {
  type: 'album';
  album: NamedAlbum;
}

/** What a track's id derives from. */
export interface Naming {
  /** The artist's cell before it is split. */
  credit: string;
  values: Values;
}

export interface TrackRow extends Placed, Naming {
  type: 'track';
  artist: string;
  featured: string[];
  album?: NamedAlbum;
  /** The row as the first release read it, where that gave another id. */
  former?: Naming;
}

export interface Remark extends Placed {
  type: 'refused' | 'warning' | 'merged';
  message: string;
}

export type Writable = ItemRecord | AlbumRow | TrackRow;
export type Entry = Writable | Remark;

/** A file that was read through and found unambiguous. */
export interface Source {
  /** What was chosen, a sentence each. */
  notes: string[];
  rowCount: number;
  entries(): AsyncIterable<Entry>;
}
