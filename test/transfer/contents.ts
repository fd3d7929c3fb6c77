import { ApiClient, type ApiResponse } from '../../lib/cli/api-client.js';
import type { Catalog } from '../support/catalog.js';

export const QUICK = { patience: { attempts: 5, firstWaitMs: 1 }, waitsMs: [0, 0, 0] };

export async function tracksIn(catalog: Catalog): Promise<any[]> {
  const fields = 'id artistId title artist { name } album duration genre releaseDate';
  const { listTracks } = await catalog.data(`{ listTracks(limit: 100) { items { ${fields} } } }`);
  return listTracks.items.map((track: any) => ({ ...track, artist: track.artist.name }));
}

export async function artistsIn(catalog: Catalog): Promise<any[]> {
  return (await catalog.data('{ listArtists(limit: 100) { items { id name bio imageUrl trackCount } } }')).listArtists
    .items;
}

export function create(catalog: Catalog, kind: 'Artist' | 'Track', input: object): Promise<unknown> {
  return catalog.data(`mutation ($input: Create${kind}Input!) { create${kind}(input: $input) { id } }`, { input });
}

type Interference = (query: string, send: () => Promise<ApiResponse<any>>) => Promise<ApiResponse<any>>;

/** A client whose requests a test can fail, or whose answers it can alter. */
export function clientOf(catalog: Catalog, interfere: Interference = (_, send) => send()): Pick<ApiClient, 'send'> {
  const client = new ApiClient(catalog.outputs);
  return { send: (query, variables) => interfere(query, () => client.send(query, variables)) };
}
