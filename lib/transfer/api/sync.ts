import { ARTIST_KEYS, type ArtistValues, TRACK_KEYS, type TrackValues } from '../fields.js';
import type { PatientApi } from './patient-api.js';

export interface Versioned {
  id: string;
  version: number;
}

export type Artist = Versioned & ArtistValues & { trackCount: number; createdAt: string };
export type Track = Versioned & TrackValues & { artistId: string };

export interface SyncPage {
  artists: Artist[];
  tracks: Track[];
  deletedArtists: Versioned[];
  deletedTracks: (Versioned & { artistId: string })[];
  cursor: string;
  hasMore: boolean;
}

const ARTIST_SELECTION = `${ARTIST_KEYS.join(' ')} version trackCount createdAt`;

const SYNC = `query ($cursor: String) {
  sync(cursor: $cursor, limit: 500) {
    artists { ${ARTIST_SELECTION} }
    tracks { ${TRACK_KEYS.join(' ')} version }
    deletedArtists { id version }
    deletedTracks { id artistId version }
    cursor
    hasMore
  }
}`;

/** The pages of one pass over the changes since a cursor, or over the whole catalog without one. */
export async function* syncPages(api: PatientApi, cursor?: string): AsyncGenerator<SyncPage> {
  for (let hasMore = true; hasMore;) {
    const { sync } = await api.query<{ sync: SyncPage }>(SYNC, { cursor });
    ({ cursor, hasMore } = sync);
    yield sync;
  }
}

/** Unlike `sync`, a read by id never lags. */
export async function getArtist(api: PatientApi, id: string): Promise<Artist | null> {
  const query = `query ($id: ID!) { getArtist(id: $id) { ${ARTIST_SELECTION} } }`;
  return (await api.query<{ getArtist: Artist | null }>(query, { id })).getArtist;
}
