// The catalog's items as a listener's app shows them: with what a row or a player needs, and in one shape everywhere.
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type * as Schema from '../../../resolvers/generated/schema.js';
import { badRequest } from '../live/edits.js';

export type { Kind };

export type Fields<Item, Name extends keyof Item> = Readonly<Required<Pick<Item, Name>>>;

type Credit = Fields<Schema.Artist, 'id' | 'name'>;

export type ListedArtist = Fields<Schema.Artist, 'id' | 'name' | 'imageUrl'>;

export type ListedAlbum = Fields<Schema.Album, 'id' | 'title' | 'releaseDate' | 'imageUrl'> & {
  /** Null for a compilation. */
  readonly artist: Credit | null;
};

export type ListedTrack = Fields<
  Schema.Track,
  'id' | 'title' | 'duration' | 'audioUrl' | 'album' | 'explicit' | 'discNumber' | 'trackNumber'
> & {
  readonly artist: Credit;
  readonly featuredArtists: readonly Credit[];
  readonly albumDetails: Fields<Schema.Album, 'id' | 'title' | 'imageUrl'> | null;
};

export type Listed<Name extends Kind = Kind> = { Artist: ListedArtist; Album: ListedAlbum; Track: ListedTrack }[Name];

export const SELECTIONS: Record<Kind, string> = {
  Artist: 'id name imageUrl',
  Album: 'id title releaseDate imageUrl artist { id name }',
  Track:
    'id title duration audioUrl album explicit discNumber trackNumber ' +
    'artist { id name } featuredArtists { id name } albumDetails { id title imageUrl }',
};

const KINDS = Object.keys(SELECTIONS) as Kind[];

export function checkKind(kind: Kind): Kind {
  if (KINDS.includes(kind)) return kind;
  throw badRequest('kind', `${JSON.stringify(kind)} is not a kind. Give one of ${KINDS.join(', ')}.`);
}

/** The API's enums spell a kind in capitals. */
export function toApiKind(kind: Kind): string {
  return checkKind(kind).toUpperCase();
}

export function fromApiKind(kind: string): Kind {
  return (kind.charAt(0) + kind.slice(1).toLowerCase()) as Kind;
}
