import { idsIn } from '../../resolvers/catalog/item.js';
import type { Kind } from '../../resolvers/catalog/kinds.js';
import { nameOf, type Name } from './name.js';

/** The names that a listener may type beside an item's own. */
export interface Context {
  /** A track's or album's artist. */
  artist?: Name;
  featured?: Name[];
  /** A track's album, by the name that the track carries and by its present one. */
  albums?: Name[];
}

/** The fields from which an item's context follows. */
export const CONTEXT_FIELDS = ['artistId', 'featuredArtistIds', 'album', 'albumId'] as const;

type Source = { readonly [field: string]: unknown };

/** `known` gives the name of an item that is referred to, if it is at hand. */
export function contextOf(item: Source, known: (kind: Kind, id: string) => Name | undefined): Context {
  const names = (kind: Kind, ids: unknown): Name[] => idsIn(ids).flatMap((id) => known(kind, id) ?? []);
  const albums = names('Album', item.albumId);
  if (item.album && item.album !== albums[0]?.text) albums.push(nameOf(item.album as string));
  return { artist: names('Artist', item.artistId)[0], featured: names('Artist', item.featuredArtistIds), albums };
}
