import { ApiClient, type ApiResponse } from '../../lib/cli/api-client.js';
import type { Catalog } from '../support/catalog.js';

export const QUICK = { patience: { attempts: 5, firstWaitMs: 1 }, waitsMs: [0, 0, 0], blockWaitsMs: [1, 1, 1] };

export const BLOCKED = { status: 403, errors: [{ errorType: 'WAFForbiddenException', message: '403 Forbidden' }] };

export async function tracksIn(catalog: Catalog): Promise<any[]> {
  const fields = 'id artistId title artist { name } album duration genre releaseDate';
  const { listTracks } = await catalog.data(`{ listTracks(limit: 100) { items { ${fields} } } }`);
  return listTracks.items.map((track: any) => ({ ...track, artist: track.artist.name }));
}

export async function artistsIn(catalog: Catalog): Promise<any[]> {
  return (await catalog.data('{ listArtists(limit: 100) { items { id name bio imageUrl trackCount } } }')).listArtists
    .items;
}

/** The catalog as a reader sees it, in the order of the ids. */
export async function contentsOf(catalog: Catalog): Promise<{ artists: any[]; albums: any[]; tracks: any[] }> {
  const { sync } = await catalog.data(`{ sync(limit: 500) {
    artists { id name bio imageUrl trackCount }
    albums { id title artist { id name } releaseDate imageUrl recordLabel }
    tracks { id title artist { id name } featuredArtists { id name } album albumDetails { id title } duration genre
      releaseDate discNumber trackNumber isrc explicit audioUrl }
  } }`);
  for (const items of Object.values<any[]>(sync)) items.sort((a, b) => (a.id < b.id ? -1 : 1));
  return sync;
}

/** A line for each track: title, credits and album. */
export async function listing(catalog: Catalog): Promise<string[]> {
  const names = (track: any) => [track.artist, ...track.featuredArtists].map(({ name }) => name).join(' + ');
  const { tracks } = await contentsOf(catalog);
  return tracks.map((track) => `${track.title} | ${names(track)} | ${track.albumDetails?.title ?? '-'}`).sort();
}

export function create(catalog: Catalog, kind: 'Artist' | 'Album' | 'Track', input: object): Promise<unknown> {
  return catalog.data(`mutation ($input: Create${kind}Input!) { create${kind}(input: $input) { id } }`, { input });
}

type Interference = (query: string, send: () => Promise<ApiResponse<any>>) => Promise<ApiResponse<any>>;

/** A client whose requests a test can fail, or whose answers it can alter. */
export function clientOf(catalog: Catalog, interfere: Interference = (_, send) => send()): Pick<ApiClient, 'send'> {
  const client = new ApiClient(catalog.outputs);
  return { send: (query, variables) => interfere(query, () => client.send(query, variables)) };
}
