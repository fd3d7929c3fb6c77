import type { Kind } from '../../../resolvers/catalog/kinds.js';
import { PatientApi } from '../../transfer/api/patient-api.js';
import { Uploader } from '../../transfer/media/uploader.js';
import type { ApiClient } from '../api-client.js';
import { streamingRequest } from '../proxy.js';
import { aurora, kites, nightCrossing, noon, sampleCover, type Scene } from './sample-covers.js';
import { type Instrument, sampleSound } from './sample-sound.js';

interface SampleArtist {
  name: string;
  bio: string;
  albumId: string;
  album: string;
  genre: string;
  releaseDate: string;
  cover: Scene;
  instrument: Instrument;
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
    cover: nightCrossing,
    instrument: { harmonics: [1, 0.1, 0.3, 0, 0.1], attack: 0.005, decay: 0.3 },
    discs: [
      { 'Last Boat Out': 11, 'Fog Signal': 10 },
      { "Don't Wake the Harbour": 12, 'Deck Lights': 9 },
    ],
  },
  'cafe-meridien': {
    name: 'Café Méridien',
    bio: 'A trio that plays one set a day, at noon.',
    albumId: 'midi-pile',
    album: 'Midi Pile',
    genre: 'Jazz',
    releaseDate: '2008-06',
    cover: noon,
    instrument: { harmonics: [1, 0.35, 0.05, 0.1], attack: 0.008, decay: 0.45 },
    discs: [{ 'Été Indigo': 12, 'Sundial Rhapsody': 13, 'Short Shadows': 11 }],
  },
  'the-gravel-kites': {
    name: 'The Gravel Kites',
    bio: 'Two guitars, a drum kit and a van.',
    albumId: 'crosswind',
    album: 'Crosswind',
    genre: 'Rock',
    releaseDate: '1997',
    cover: kites,
    instrument: { harmonics: [1, 0.6, 0.35, 0.2, 0.1], attack: 0.003, decay: 0.25 },
    discs: [{ Crosswind: 9, 'String Theory Blues': 8, 'Harbour Road': 10 }],
  },
  'norrsken-atta': {
    name: 'Norrsken Åtta',
    bio: 'Eight voices, recorded in a wooden church.',
    albumId: 'vinterljus',
    album: 'Vinterljus',
    genre: 'Choral',
    releaseDate: '2023-12-01',
    cover: aurora,
    instrument: { harmonics: [1, 0.3, 0.12], attack: 0.25, decay: 0.6 },
    discs: [{ 'Snö över sjön': 15, Morgonfrost: 14 }],
  },
};

const FEATURED: Record<string, string[]> = { 'Fog Signal': ['norrsken-atta'] };

export async function addSampleCatalog(api: ApiClient): Promise<void> {
  const create = (kind: Kind, input: object): Promise<unknown> =>
    api.request(`mutation ($input: Create${kind}Input!) { create${kind}(input: $input) { id } }`, { input });
  const uploader = new Uploader(new PatientApi(api), streamingRequest);
  const hasMedia = await uploader.isAvailable();

  for (const [id, { name, bio }] of Object.entries(ARTISTS)) await create('Artist', { id, name, bio });
  for (const [artistId, { albumId, album, genre, releaseDate, cover, instrument, discs }] of Object.entries(ARTISTS)) {
    const imageUrl = hasMedia ? await uploader.upload(sampleCover(cover), 'image/png') : undefined;
    await create('Album', { id: albumId, title: album, artistId, releaseDate, imageUrl });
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
      const sound = hasMedia && sampleSound(track.title, track.duration, instrument);
      const audioUrl = sound ? await uploader.upload(sound, 'audio/wav') : undefined;
      const id = `${artistId}-${index + 1}`;
      await create('Track', { id, artistId, albumId, genre, releaseDate, audioUrl, ...track });
    }
  }
}
