// The API's own table of fields, which is plain data. Queries, columns and checks all derive from it,
// so a field that is added there is imported and exported too.
import { KINDS, type Rule } from '../../resolvers/catalog/kinds.js';
import { judge } from '../client/rules.js';

const { title, album, duration, genre, releaseDate } = KINDS.Track.fields;
const { name, bio, imageUrl } = KINDS.Artist.fields;
const TRACK_FIELDS = { title, album, duration, genre, releaseDate };
const ARTIST_FIELDS = { name, bio, imageUrl };

export { ARTIST_FIELDS, type Rule, TRACK_FIELDS };

export const ARTIST_KEYS = ['id', ...Object.keys(ARTIST_FIELDS)];
export const TRACK_KEYS = ['id', 'artistId', ...Object.keys(TRACK_FIELDS)];

export type Value = string | number | null;
export type TrackField = keyof typeof TRACK_FIELDS;
export type TrackValues = Record<TrackField, Value>;
export type ArtistValues = Record<keyof typeof ARTIST_FIELDS, Value>;

/** A table has a column for the artist's name, where the API has an id. */
export type ColumnField = TrackField | 'artist';
export const COLUMN_FIELDS = [...new Set(['title', 'artist', ...Object.keys(TRACK_FIELDS)])] as ColumnField[];

export function ruleFor(field: ColumnField): Rule {
  return field === 'artist' ? ARTIST_FIELDS.name : TRACK_FIELDS[field];
}

export function isId(value: unknown): value is string {
  return typeof value === 'string' && /^[\w.:-]{1,128}$/.test(value);
}

/** Says how a value breaks its rule, in words that follow the field's name. */
export function breachOf({ format, max = Infinity, required }: Rule, value: unknown): string | undefined {
  if (value === null || (typeof value === 'string' && !value.trim())) return required ? 'is missing' : undefined;
  if (format === 'integer') {
    const isValid = typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= max;
    return isValid ? undefined : `is not a whole number from 0 to ${max}`;
  }
  if (typeof value !== 'string') return 'is not text';
  if (value.length > max && [...value].length > max) return `is longer than ${max} characters`;
  if (format === 'date' && judge({ format }, value).breach) return 'is not a real YYYY, YYYY-MM or YYYY-MM-DD';
  if (format === 'url' && !/^https?:\/\/[^\t-\r /?#][^\t-\r ]*$/i.test(value)) return 'is not an http or https URL';
  return undefined;
}
