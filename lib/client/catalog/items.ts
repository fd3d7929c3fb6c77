import { kindNames, rulesOf, type Kind } from '../../../resolvers/catalog/kinds.js';
import type * as Schema from '../../../resolvers/generated/schema.js';
import { judge } from '../rules.js';
import type { Values } from '../transport/ask.js';

export type { Kind, Values };

export function perKind<Value>(make: (kind: Kind) => Value): Record<Kind, Value> {
  return Object.fromEntries(kindNames().map((kind) => [kind, make(kind)])) as Record<Kind, Value>;
}

/** What a writer sets. */
export const CONTENT_FIELDS = perKind((kind) => Object.keys(rulesOf(kind)));

type Scalars<Item, Relation extends keyof Item> = Readonly<Required<Omit<Item, '__typename' | Relation>>>;

export type Artist = Scalars<Schema.Artist, 'tracks' | 'albums'>;
export type Album = Scalars<Schema.Album, 'artist' | 'tracks'>;
export type Track = Scalars<Schema.Track, 'artist' | 'featuredArtists' | 'albumDetails'>;
export type Items = { Artist: Artist; Album: Album; Track: Track };

export type NewArtist = Omit<Schema.CreateArtistInput, 'restore'>;
export type NewAlbum = Omit<Schema.CreateAlbumInput, 'restore'>;
export type NewTrack = Omit<Schema.CreateTrackInput, 'restore'>;
export type ArtistChanges = Omit<Schema.UpdateArtistInput, 'id' | 'expectedVersion'>;
export type AlbumChanges = Omit<Schema.UpdateAlbumInput, 'id' | 'expectedVersion'>;
export type TrackChanges = Omit<Schema.UpdateTrackInput, 'id' | 'expectedVersion'>;

/** An item, or the tombstone of one. It lacks the fields that the client which stored it did not know. */
export type Row = Values & { readonly id: string; readonly version: number; readonly deletedAt?: string };

/** Items of different kinds may have the same id. */
export function keyOf(kind: Kind, id: string): string {
  return `${kind}:${id}`;
}

export function splitKey(key: string): [Kind, string] {
  const colon = key.indexOf(':');
  return [key.slice(0, colon) as Kind, key.slice(colon + 1)];
}

/** Those of the named fields that are there. */
export function pick(values: Values, fields: string[]): Values {
  const picked: Record<string, unknown> = {};
  for (const field of fields) if (values[field] !== undefined) picked[field] = values[field];
  return picked;
}

/** Whether the API would store the same for both: it trims text, and mends dates and ISRCs. */
export function agreeOn(kind: Kind, field: string, left: Values, right: Values): boolean {
  const rule = rulesOf(kind)[field];
  const stored = ({ [field]: value }: Values): string =>
    JSON.stringify(rule && !judge(rule, value).breach ? judge(rule, value).value : (value ?? null));
  return stored(left) === stored(right);
}

/** Whether the item has each of these values already. */
export function holds(kind: Kind, item: Values, values: Values): boolean {
  return Object.keys(values).every((field) => agreeOn(kind, field, item, values));
}

export function without(values: Values | undefined, others: Values | undefined): Values {
  return Object.fromEntries(Object.entries(values ?? {}).filter(([field]) => !(others && field in others)));
}

export function isBlankText(value: unknown): boolean {
  return typeof value !== 'string' || !value.trim();
}

export type Reference = { field: string; kind: Kind; id: string };

export function referencesIn(kind: Kind, values: Values): Reference[] {
  return Object.entries(rulesOf(kind)).flatMap(([field, { refersTo }]) =>
    [values[field]].flat().flatMap((id) => (refersTo && id ? [{ field, kind: refersTo, id: id as string }] : [])),
  );
}
