import type { Values } from '../common/fields.js';
import { foldName, isSameName } from '../common/identity.js';

// Decides which rows of one album title are one album. The rows arrive in "pieces": those with the same album artist,
// lead artist and date. Pieces that share an artist are joined first. A result that turns out to be two albums of one
// name is split by year. Last, what shares only a date is joined, as the tracks of a compilation do.

// Bounds the work for a title that thousands of albums of one year have.
const MAX_COMPARISONS = 100;

export interface Piece {
  /** The album artist that the file states: null for Various Artists, and undefined if it states none. */
  owner?: string | null;
  /** Who is credited on any of its rows, and who on all. */
  anywhere: string[];
  everywhere: string[];
  /** For each track, 1000 times its disc after the first plus its number, or -1 if it has none. */
  numbers: number[];
  isFlagged?: boolean;
  values: Values;
}

const ownerOf = (pieces: Piece[]): Piece['owner'] => pieces.find(({ owner }) => owner !== undefined)?.owner;
const numbersOf = (pieces: Piece[]): Set<number> =>
  new Set(pieces.flatMap(({ numbers }) => numbers).filter((n) => n > 0));
const labelsOf = (pieces: Piece[]): string[] =>
  pieces.flatMap(({ values }) => (values.recordLabel ? foldName(String(values.recordLabel)) : []));
const dateOf = ({ values }: Piece): string => String(values.releaseDate ?? '');
const repeatsIn = (a: Set<number>, b: Set<number>): number => [...a].filter((number) => b.has(number)).length;

export function yearOf({ releaseDate }: Values): string | undefined {
  return typeof releaseDate === 'string' ? releaseDate.slice(0, 4) : undefined;
}

export function groupPieces<Each extends Piece>(pieces: Each[], guessed: (outcome: string) => void): Each[][] {
  if (pieces.length === 1) return [pieces];
  const artistsOf = ({ owner, anywhere }: Piece): string[] =>
    (owner === undefined ? anywhere : [owner ?? '']).map(foldName);
  const byArtist = join(
    pieces.map((piece) => [piece]),
    artistsOf,
    () => true,
  );
  const albums = byArtist.flatMap(splitNamesakes);
  if (albums.length > byArtist.length)
    guessed('split into albums of different years, since their track numbers repeat');
  const hasSeveralLeads = (album: Piece[]): boolean =>
    ownerOf(album) === undefined && new Set(album.map(({ anywhere }) => foldName(anywhere[0] ?? ''))).size > 1;
  if (albums.some(hasSeveralLeads)) guessed('taken for one album, since the tracks share an artist');
  // A compilation's tracks often keep their own dates, so its flag counts as a shared one. Stores flag a best-of too,
  // so two dated ones by different artists are more likely namesakes.
  const isSampler = albums.filter((album) => album.some(({ isFlagged }) => isFlagged)).length > 2;
  const datesOf = (piece: Piece): string[] =>
    [dateOf(piece), piece.isFlagged && (isSampler || !dateOf(piece)) ? 'compilation' : ''].filter(Boolean);
  const byDate = join(albums, datesOf, fitTogether);
  if (byDate.length < albums.length)
    guessed('taken for one album, since the tracks share a date or a compilation flag');
  return byDate;
}

/** Joins the groups that have a link in common and fit, unless the file gives them different album artists. */
function join<Each extends Piece>(
  groups: Each[][],
  linksOf: (piece: Piece) => string[],
  fits: (a: Piece[], b: Piece[], link: string) => boolean,
): Each[][] {
  const groupOf = new Map(groups.flatMap((group) => group.map((piece) => [piece, group] as const)));
  const byLink = new Map<string, Each[]>();
  for (const piece of groups.flat()) {
    for (const link of linksOf(piece)) {
      const [earlier, own] = [byLink.get(link) ?? [], groupOf.get(piece)!];
      const other = earlier
        .slice(-MAX_COMPARISONS)
        .map((each) => groupOf.get(each)!)
        .find((group) => {
          if (group === own) return true;
          const [a, b] = [ownerOf(group), ownerOf(own)];
          return (a === undefined || b === undefined || isSameName(a ?? '', b ?? '')) && fits(group, own, link);
        });
      if (!other) byLink.set(link, earlier).get(link)!.push(piece);
      else if (other !== own) for (const each of own.splice(0)) groupOf.set(each, other).get(each)!.push(each);
    }
  }
  return groups.filter((group) => group.length > 0);
}

function fitTogether(a: Piece[], b: Piece[], date: string): boolean {
  const [labels, numbers] = [[labelsOf(a), labelsOf(b)], [numbersOf(a), numbersOf(b)] as const];
  if (labels[0]!.some((label) => labels[1]!.some((other) => other !== label)) || repeatsIn(...numbers) > 0)
    return false;
  return date.length > 4 || labels.every(({ length }) => length > 0) || numbers.every(({ size }) => size > 0);
}

/** A year's tracks are another album if half of their numbers are taken. Those of a best-of have numbers of their own. */
function splitNamesakes<Each extends Piece>(pieces: Each[]): Each[][] {
  const years = new Map<string | undefined, Each[]>();
  for (const piece of pieces) years.set(yearOf(piece.values), [...(years.get(yearOf(piece.values)) ?? []), piece]);
  const albums: Each[][] = [];
  for (const [year, ofYear] of [...years].sort(([a = '~'], [b = '~']) => (a < b ? -1 : 1))) {
    const own = numbersOf(ofYear);
    const clashes = (album: Piece[]): boolean => {
      const taken = numbersOf(album);
      const repeats = repeatsIn(own, taken);
      // One number may repeat in an album, for a reissued track. So it counts only where there is little else.
      if (repeats === 1) return own.size <= 2 && numbersOf(pieces.filter((piece) => !ofYear.includes(piece))).size <= 2;
      return repeats > 0 && repeats * 2 >= Math.min(own.size, taken.size);
    };
    const home = albums.find((album) => !clashes(album)) ?? (year ? undefined : albums[0]);
    if (home) home.push(...ofYear);
    else albums.push(ofYear);
  }
  return albums;
}

/** The file's album artist, or else an artist who is credited on every track. */
export function artistOf(pieces: Piece[]): string | null {
  const owner = ownerOf(pieces);
  if (owner !== undefined) return owner;
  const [first, ...others] = pieces as [Piece, ...Piece[]];
  // One track says nothing about the rest of a compilation.
  if (first.isFlagged && others.length === 0 && first.numbers.length <= 1) return null;
  const isEverywhere = (name: string): boolean =>
    others.every(({ everywhere }) => everywhere.some((each) => isSameName(each, name)));
  return first.everywhere.find(isEverywhere) ?? null;
}
