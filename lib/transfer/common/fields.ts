// Queries, columns and checks all derive from the API's own table of fields, so a field that is added there
// is imported and exported too.
import {
  type Kind,
  kindNames,
  KINDS,
  type Rule,
  rulesOf,
  type Plural,
  pluralOf,
} from '../../../resolvers/catalog/kinds.js';
import type { Stored } from '../../client/rules.js';

export type Values = Record<string, Stored>;

export function perList<Each>(make: (kind: Kind) => Each): Record<Plural, Each> {
  return Object.fromEntries(kindNames().map((kind) => [pluralOf(kind), make(kind)])) as Record<Plural, Each>;
}

/** A duration of 0 is unknown. */
export function isUnknown(field: string, value: Stored | undefined): boolean {
  return value === null || value === undefined || (field === 'duration' && value === 0);
}

function plainFields(kind: Kind): string[] {
  return Object.entries(rulesOf(kind)).flatMap(([field, { refersTo }]) => (refersTo ? [] : field));
}

export const TRACK_FIELDS = plainFields('Track');

/** An album's fields, by their column in a table of tracks: `albumImageUrl` holds `imageUrl`. */
export const ALBUM_COLUMNS = new Map(
  plainFields('Album').map((field) => [`album${field.charAt(0).toUpperCase()}${field.slice(1)}`, field]),
);

/** Every .csv export begins with these columns, and a dry run always shows them. */
export const BASIC_COLUMNS = ['title', 'artist', 'album', 'duration', 'genre', 'releaseDate'];

/** The header of the track's id in a .csv export. It tells import that the text is guarded, and otherwise exact. */
export const EXPORT_MARK = 'catalogId';

const NAME = KINDS.Artist.fields.name;
const ANY_TEXT: Rule = { format: 'text' };

/** What a table's column can hold. It has names where the API has ids. */
export const COLUMN_RULES: Record<string, Rule> = {
  title: KINDS.Track.fields.title,
  artist: NAME,
  ...Object.fromEntries(TRACK_FIELDS.map((field) => [field, rulesOf('Track')[field]])),
  featuredArtists: NAME,
  version: ANY_TEXT,
  albumId: ANY_TEXT,
  albumArtist: NAME,
  compilation: { format: 'boolean' },
  ...Object.fromEntries([...ALBUM_COLUMNS].map(([column, field]) => [column, rulesOf('Album')[field]])),
  artistUris: ANY_TEXT,
  albumArtistUris: ANY_TEXT,
};

export const COLUMN_FIELDS = Object.keys(COLUMN_RULES);

export const MAX_FEATURED = KINDS.Track.fields.featuredArtistIds.max ?? Infinity;

export const BACKUP_FORMAT = 'appsync-music-catalog';

/** Raise it when an earlier release would misread the file. It refuses, by name, a field or type that it lacks. */
export const BACKUP_VERSION = 1;

/** The first line of a .jsonl export. The counts let import notice a file that was cut short. */
export interface BackupHeader extends Partial<Record<Plural, number>> {
  format: typeof BACKUP_FORMAT;
  version: number;
}
