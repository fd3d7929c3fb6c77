import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { Values } from './fields.js';

interface Located {
  /** Such as "line 12". */
  location: string;
}

/** A line of a .jsonl export, whose references are ids. */
export interface ItemRecord extends Located {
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

export interface AlbumRow extends Located {
  type: 'album';
  album: NamedAlbum;
}

/** What a track's id derives from. */
export interface Naming {
  /** The artist's cell before it is split. */
  credit: string;
  values: Values;
}

export interface TrackRow extends Located, Naming {
  type: 'track';
  artist: string;
  featured: string[];
  album?: NamedAlbum;
  /** The row as the first release read it, where that gave another id. */
  former?: Naming;
}

export interface Remark extends Located {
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
