// The one statement of what the catalog holds. It is plain data, so the importer and the client read it too.
import type { CreateAlbumInput, CreateArtistInput, CreateTrackInput } from '../generated/schema.js';

type Inputs = { Artist: CreateArtistInput; Album: CreateAlbumInput; Track: CreateTrackInput };

export type Kind = keyof Inputs;

/** The fields that a writer sets. */
export type FieldOf<Name extends Kind> = Exclude<keyof Inputs[Name], 'id' | 'restore'> & string;

export type Rule = {
  format: 'text' | 'url' | 'date' | 'isrc' | 'id' | 'ids' | 'integer' | 'boolean';
  required?: boolean;
  /** The lowest number. */
  min?: number;
  /** The most characters or ids, or the highest number. */
  max?: number;
  /** The kind that an id names. A required reference is hard: its target cannot be deleted. The others are soft. */
  refersTo?: Kind;
  /** The field through which readers get the item that is referred to. */
  shownAs?: string;
  /** A write that sets this reference, and does not give that field, stores the target's label there. */
  copiesLabelTo?: string;
};

export type KindSpec = {
  /** The API's environment variable that names the table. */
  table: string;
  /** The field that an item is sorted and searched by. */
  label: string;
  /** The index that lists every item by its label. */
  labelIndex: string;
  /** The field that a tombstone keeps. */
  keeps: string;
  /** Counts the hard references to an item. */
  counter?: string;
  fields: Record<string, Rule>;
};

/** A field that is added to a create input does not compile until it has a rule. A kind refers only to earlier ones. */
export const KINDS: { [Name in Kind]: KindSpec & { fields: Record<FieldOf<Name>, Rule> } } = {
  Artist: {
    table: 'ARTISTS_TABLE',
    label: 'name',
    labelIndex: 'byName',
    // A lagging index can still return a track of a deleted artist, whose missing name would null the whole page.
    keeps: 'name',
    counter: 'trackCount',
    fields: {
      name: { format: 'text', max: 500, required: true },
      bio: { format: 'text', max: 5000 },
      imageUrl: { format: 'url', max: 2000 },
    },
  },
  Album: {
    table: 'ALBUMS_TABLE',
    label: 'title',
    labelIndex: 'byTitle',
    keeps: 'artistId',
    fields: {
      title: { format: 'text', max: 500, required: true },
      artistId: { format: 'id', refersTo: 'Artist', shownAs: 'artist' },
      releaseDate: { format: 'date' },
      imageUrl: { format: 'url', max: 2000 },
      recordLabel: { format: 'text', max: 200 },
    },
  },
  Track: {
    table: 'TRACKS_TABLE',
    label: 'title',
    labelIndex: 'byTitle',
    keeps: 'artistId',
    fields: {
      title: { format: 'text', max: 500, required: true },
      artistId: { format: 'id', required: true, refersTo: 'Artist', shownAs: 'artist' },
      album: { format: 'text', max: 500 },
      duration: { format: 'integer', max: 604800, required: true },
      genre: { format: 'text', max: 200 },
      releaseDate: { format: 'date' },
      featuredArtistIds: { format: 'ids', max: 10, refersTo: 'Artist', shownAs: 'featuredArtists' },
      albumId: { format: 'id', refersTo: 'Album', shownAs: 'albumDetails', copiesLabelTo: 'album' },
      discNumber: { format: 'integer', min: 1, max: 999 },
      // 0 is for a hidden track before the first.
      trackNumber: { format: 'integer', min: 0, max: 999 },
      isrc: { format: 'isrc' },
      explicit: { format: 'boolean' },
      audioUrl: { format: 'url', max: 2000 },
    },
  },
};

export function kindNames(): Kind[] {
  return Object.keys(KINDS) as Kind[];
}

export function rulesOf(kind: Kind): Record<string, Rule> {
  return KINDS[kind].fields;
}

/** The name of a kind's list, in `sync` and in counts. */
export type Plural = `${Lowercase<Kind>}s`;

export function pluralOf(kind: Kind): Plural {
  return `${kind.toLowerCase() as Lowercase<Kind>}s`;
}
