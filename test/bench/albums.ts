import { basename } from 'node:path';
import { openSource } from '../../lib/transfer/open-source.js';
import { albumIdentity } from '../../lib/transfer/common/identity.js';
import type { ReadOptions } from '../../lib/transfer/common/options.js';
import type { TrackRow } from '../../lib/transfer/common/source.js';

const HIDDEN = { albumId: '', albumArtist: '', albumArtistUris: '' };

async function tracksOnAlbums(path: string, options: ReadOptions) {
  const rows = new Map<string, Required<TrackRow>>();
  for await (const entry of (await openSource(path, options)).entries())
    if (entry.type === 'track' && entry.album) rows.set(entry.location, entry as Required<TrackRow>);
  return rows;
}

function grouped<Each>(items: Each[], keyOf: (item: Each) => string) {
  const groups = new Map<string, Each[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** Imports a library without its album artists and album ids, and compares the albums with those that they name. */
export async function scoreAlbums(path: string, hidden: Record<string, string> = HIDDEN) {
  const guessed = await tracksOnAlbums(path, { columns: hidden });
  const rows = [...(await tracksOnAlbums(path, { noSplit: true })).values()].flatMap(({ location, album, credit }) => {
    const guess = guessed.get(location)?.album;
    if (!guess || (album.isArtistAssumed && !album.sourceId)) return [];
    const truth = album.sourceId ?? `${album.values.title}\n${album.artist}`.toLowerCase();
    return { truth, guess: albumIdentity(guess), credit: credit.toLowerCase() };
  });
  const albums = grouped(rows, ({ truth }) => truth);
  const ofSeveral = albums.filter(({ length }) => length > 1);
  const inPieces = ofSeveral.filter((tracks) => tracks.some(({ guess }) => guess !== tracks[0].guess));

  // A store gives each edition of a record its own id, and may credit one album in two alphabets. So the albums that
  // are surely different are counted apart: their credits are in one alphabet, and have nothing in common.
  const isLatin = (text: string) => !/[^\P{L}\p{Script=Latin}]/u.test(text);
  const mayBeOne = (a: string, b: string) => a === b || isLatin(a) !== isLatin(b);
  const [joined, joinedToStranger] = [new Set<string>(), new Set<string>()];
  for (const tracks of grouped(rows, ({ guess }) => guess)) {
    const parts = grouped(tracks, ({ truth }) => truth);
    for (const part of parts.length > 1 ? parts : []) {
      joined.add(part[0].truth);
      const isStranger = (other: typeof part) => !other.some((a) => part.some((b) => mayBeOne(a.credit, b.credit)));
      if (parts.some(isStranger)) joinedToStranger.add(part[0].truth);
    }
  }
  return { albums: albums.length, ofSeveral: ofSeveral.length, inPieces, joined, joinedToStranger };
}

/** LIBRARIES names the files, separated by commas. */
export async function measureAlbums(paths = process.env.LIBRARIES?.split(',') ?? []) {
  if (paths.length === 0) console.log('Set LIBRARIES to library files that have album artists or album ids.');
  const share = (some: number, all: number) => `${some} of ${all} (${((100 * some) / all).toFixed(2)}%)`;
  for (const path of paths) {
    for (const [name, hidden] of Object.entries({ '': HIDDEN, ', flag hidden too': { ...HIDDEN, compilation: '' } })) {
      const { albums, ofSeveral, inPieces, joined, joinedToStranger } = await scoreAlbums(path, hidden);
      console.log(
        `${basename(path)}${name}: whole albums of several tracks: ${share(ofSeveral - inPieces.length, ofSeveral)}`,
      );
      console.log(`  joined to another album: ${share(joined.size, albums)}`);
      console.log(`  joined to one by other artists: ${share(joinedToStranger.size, albums)}`);
    }
  }
}
