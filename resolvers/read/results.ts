import { util, type Info } from '@aws-appsync/utils';
import { isLive, type Item } from '../catalog/item.js';
import type { ReadContext, ReadStash } from './stash.js';

// A handler may return 5 MB, of which the tracks themselves take up to 1 MB and their field names a little more.
const BYTES_FOR_ARTISTS = 3500000;

/**
 * Whether the selection may ask for the artist of tracks that stand `depth` fields down. The list shows an aliased
 * field only by its alias, but `artist` is the only field of a track that has a selection of its own.
 */
export function selectsArtist(info: Info, depth: number): boolean {
  return info.selectionSetList.some((path) => path.split('/').length > depth + 1);
}

/** As `selectsArtist`, for a union: there the list leaves fragments out, and the text hides what named ones hold. */
export function unionSelectsArtist(info: Info): boolean {
  return util.matches('(?s).*(\\bartist\\b|\\.\\.\\.\\s*(?!on\\b)\\w).*', info.selectionSetGraphQL);
}

function byteSize(item: Item): number {
  return util.base64Encode(JSON.stringify(item)).length * 0.75;
}

/** The live items that were read, each track with its artist where that was loaded and fits. `Track.artist` reads the rest. */
export function liveItems(stash: ReadStash): Item[] {
  const items = (stash.items ?? []).filter((item) => isLive(item));
  const artists = (stash.artists ?? []).filter((artist) => byteSize(artist) * items.length <= BYTES_FOR_ARTISTS);
  const artistIds = artists.map((artist) => artist.id);
  return items.map((item) => {
    const position = item.artistId ? artistIds.indexOf(item.artistId) : -1;
    return position < 0 ? item : { ...item, artist: artists[position] };
  });
}

export function liveItem(ctx: ReadContext): Item | null {
  return liveItems(ctx.stash)[0] ?? null;
}
