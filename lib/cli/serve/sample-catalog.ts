import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { ApiClient } from '../api-client.js';

interface SampleArtist {
  name: string;
  bio: string;
  albumId: string;
  album: string;
  genre: string;
  releaseDate: string;
  /** Each disc's durations by title. */
  discs: Record<string, number>[];
}

// All made up.
const ARTISTS: Record<string, SampleArtist> = {
  'glass-ferry': {
    name: 'Glass Ferry',
    bio: 'Synthesizers and field recordings from night crossings.',
    albumId: 'timetables',
    album: 'Timetables',
    genre: 'Electronic',
    releaseDate: '2019-03-08',
    discs: [
      { 'Last Boat Out': 262, 'Fog Signal': 198 },
      { "Don't Wake the Harbour": 305, 'Deck Lights': 174 },
    ],
  },
  'cafe-meridien': {
    name: 'Café Méridien',
    bio: 'A trio that plays one set a day, at noon.',
    albumId: 'midi-pile',
    album: 'Midi Pile',
    genre: 'Jazz',
    releaseDate: '2008-06',
    discs: [{ 'Été Indigo': 341, 'Sundial Rhapsody': 417, 'Short Shadows': 226 }],
  },
  'the-gravel-kites': {
    name: 'The Gravel Kites',
    bio: 'Two guitars, a drum kit and a van.',
    albumId: 'crosswind',
    album: 'Crosswind',
    genre: 'Rock',
    releaseDate: '1997',
    discs: [{ Crosswind: 243, 'String Theory Blues': 189, 'Harbour Road': 211 }],
  },
  'norrsken-atta': {
    name: 'Norrsken Åtta',
    bio: 'Eight voices, recorded in a wooden church.',
    albumId: 'vinterljus',
    album: 'Vinterljus',
    genre: 'Choral',
    releaseDate: '2023-12-01',
    discs: [{ 'Snö över sjön': 284, Morgonfrost: 157 }],
  },
};

const FEATURED: Record<string, string[]> = { 'Fog Signal': ['norrsken-atta'] };

export async function addSampleCatalog(api: ApiClient): Promise<void> {
  const create = (kind: Kind, input: object): Promise<unknown> =>
    api.request(`mutation ($input: Create${kind}Input!) { create${kind}(input: $input) { id } }`, { input });

  for (const [id, { name, bio }] of Object.entries(ARTISTS)) await create('Artist', { id, name, bio });
  for (const [artistId, { albumId, album, genre, releaseDate, discs }] of Object.entries(ARTISTS)) {
    await create('Album', { id: albumId, title: album, artistId, releaseDate });
    const tracks = discs.flatMap((disc, discIndex) =>
      Object.entries(disc).map(([title, duration], index) => ({
        title,
        duration,
        discNumber: discIndex + 1,
        trackNumber: index + 1,
        featuredArtistIds: FEATURED[title],
      })),
    );
    for (const [index, track] of tracks.entries()) {
      await create('Track', { id: `${artistId}-${index + 1}`, artistId, albumId, genre, releaseDate, ...track });
    }
  }
}
