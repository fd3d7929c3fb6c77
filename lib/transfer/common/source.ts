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
  /** The file marks the row as part of a compilation. */
  isFlagged?: boolean;
  /** Tells apart the file's albums of one title and artist. */
  namesake?: string;
  /** What the file calls the album, such as Spotify's id. */
  sourceId?: string;
  values: Values;
}

export interface AlbumRow extends Located {
  type: 'album';
  album: NamedAlbum;
}

export interface ArtistRow extends Located {
  type: 'artist';
  name: string;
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
  /** The credit's names, before any was split by a guess. */
  written: string[];
  album?: NamedAlbum;
  /** The row as the first release read it, where that gave another id. */
  former?: Naming;
  /** The row as the second release read it, or as it reads with other flags. */
  alternative?: Naming;
}

export interface Remark extends Located {
  /** A skipped row is no track, and no fault either. `unlisted` is about what a listener's library did not get. */
  type: 'refused' | 'warning' | 'merged' | 'skipped' | 'unlisted';
  message: string;
  /** The location of the row that a merged one repeats. */
  first?: string;
}

export type Writable = ItemRecord | ArtistRow | AlbumRow | TrackRow;
export type Entry = Writable | Remark;

export interface Playlist {
  /** The same whenever this list is exported. */
  key: string;
  name: string;
  description?: string;
  locations: string[];
}

/** A file's playlists and likes, which name rows by their locations. The oldest like comes first. */
export interface Library {
  playlists: Playlist[];
  likes: string[];
}

/** A file that was read through and found unambiguous. */
export interface Source {
  /** What was chosen, a sentence each. */
  notes: string[];
  /** How often each rule guessed, a sentence each. */
  guesses?: string[];
  rowCount: number;
  library?: Library;
  entries(): AsyncIterable<Entry>;
}
