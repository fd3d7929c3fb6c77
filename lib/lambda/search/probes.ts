// Where to look for a text, in order of promise. Whatever is wrong with it, most of its words are usually right, so the
// first reads take them as they are. What those find decides the rest. An artist or album that explains some of the words
// leads to its tracks, and a word that no name held is looked for in other spellings.
import { isSmall, isUnspaced, keyWords } from '../../search/name.js';
import type { Findings, Lead } from './findings.js';
import { firstLetters, neighbours, placesFor, rows, startingWith, tracksFeaturing, worksOf } from './ranges.js';
import type { Probe, Reads } from './reads.js';
import { corrected, endingAlike, nearMisses, respelt } from './spellings.js';

/** The score of a whole name with one slip, in a word of five letters. */
const FAIR = 0.75;

function works(findings: Findings, reads: Reads, artist: Lead): Probe[] {
  const tracks = worksOf('tracksOfArtist', artist);
  const byTitle = { ...tracks, between: startingWith(firstLetters(artist.missing[0] ?? '', 2)) };
  return [
    ...(findings.kinds.includes('Track') ? [tracks, ...(reads.wasCutShort(tracks) ? [byTitle] : [])] : []),
    ...(findings.kinds.includes('Album') ? [worksOf('albumsOfArtist', artist)] : []),
    ...reads.remainders().filter(({ partition }) => partition === artist.id),
  ];
}

/** Rows start only at some of the letters of a long name without spaces, so the word is tried from its next few too. */
function fromNextLetters(word: string): string[] {
  const letters = isUnspaced(word) ? [...word.normalize()] : [];
  return [1, 2, 3].map((skipped) => letters.slice(skipped).join('').normalize('NFKD')).filter(Boolean);
}

/** Where a word starts too many rows to read, the first letters of the next word narrow them down. */
function narrowed(words: string[], reads: Reads, places: string[]): Probe[] {
  return words.slice(1).flatMap((next, index) => {
    const word = words[index] ?? '';
    const crowded = rows(places, word).filter((probe) => reads.wasCutShort(probe));
    return crowded.map((probe) => ({ ...probe, between: startingWith(`${word} ${firstLetters(next, 2)}`) }));
  });
}

/** The words that a lead leaves over may be another name: a title beside an artist or album, or an album beside a title. */
function leftOver({ typed: { words } }: Findings, { kind, missing }: Lead): Probe[] {
  // A missing word may be in its short form, such as "2" for a typed "two", and is then not among the typed ones.
  const left = words.flatMap((word, at) => (missing.includes(word) ? [at] : []));
  const [from, to] = [left[0], left.at(-1) ?? 0];
  if (from === undefined) return [];
  const text = words.slice(from, to + 1).join(' ');
  if (kind === 'Track') return rows(['Album'], text);
  return rows(isSmall(words[from - 1] ?? '') ? ['start', 'later'] : ['start'], text);
}

/** It includes those that have been made: each round takes the first few that are new. */
export function probesFor(findings: Findings, reads: Reads): Probe[] {
  const { typed, kinds } = findings;
  const { starts, later, all } = placesFor(kinds);
  const words = keyWords(typed);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  // A long word is likelier to be rare.
  const [longest = '', ...shorter] = [...new Set(words)].sort((a, b) => b.length - a.length);
  const unknown = [longest, ...shorter].filter((word) => word.length > 2 && !findings.words.has(word)).slice(0, 2);
  // The first stage has tried a single word, though not in hiragana.
  const isNew = typed.words.length > 1 || isUnspaced(first);

  const mayNameArtist = words.length > 1 && kinds.some((kind) => kind !== 'Artist');
  const mayNameTrack = words.length > 1 && kinds.includes('Track');
  /** The best few leads that explain only some of the words, and of whose names this share was typed. */
  const partly = (kind: Lead['kind'], above: number, upTo: number, count: number): Lead[] =>
    (kind === 'Artist' ? mayNameArtist : mayNameTrack)
      ? findings
          .of([kind])
          .filter(({ missing, share }) => missing.length > 0 && share > above && share <= upTo)
          .slice(0, count)
      : [];
  const [artists, hintedArtists] = [partly('Artist', 0.9, 1, 3), partly('Artist', 0.3, 0.9, 2)];
  const [albums, titles] = [partly('Album', 0.6, 1, 2), partly('Track', 0.7, 1, 1)];
  const guests = mayNameTrack ? artists : [];
  const albumsHolding = mayNameTrack ? rows(['Album'], longest) : [];
  // These reads serve the rarer sorts of text, so they are made only once the others have found no fair match.
  const ifStuck = (probes: () => Probe[]): Probe[] => (reads.hasBegun && !findings.hasMatch(FAIR) ? probes() : []);

  return [
    ...(isNew ? [...rows(starts, typed.joined), ...rows(starts, first), ...rows(all, longest)] : []),
    ...(mayNameArtist ? [...rows(['Artist'], first), ...rows(['Artist'], last)] : []),
    ...artists.flatMap((artist) => works(findings, reads, artist)),
    ...narrowed(typed.words, reads, all),
    ...fromNextLetters(longest).flatMap((text) => rows(later, text)),
    ...ifStuck(() => [
      ...respelt(findings),
      ...corrected(findings, unknown),
      ...albums.slice(0, 1).flatMap((album) => [worksOf('tracksOnAlbum', album), ...leftOver(findings, album)]),
    ]),
    ...shorter.slice(0, 2).flatMap((word) => rows(all, word)),
    ...ifStuck(() => [
      ...guests.slice(0, 1).flatMap((artist) => [tracksFeaturing(artist), ...leftOver(findings, artist)]),
      ...(words.length > 3 ? albumsHolding : []),
    ]),
    ...unknown.flatMap((word) => [
      ...ifStuck(() => endingAlike(word)),
      ...neighbours(word === first ? all : later, word),
    ]),
    ...ifStuck(() => [
      ...titles.flatMap((title) => leftOver(findings, title)),
      ...albumsHolding,
      ...albums.map((album) => worksOf('tracksOnAlbum', album)),
      ...guests.map(tracksFeaturing),
    ]),
    ...hintedArtists.flatMap((artist) => works(findings, reads, artist)),
    // "5stars" has no neighbour in "5 Stars".
    ...rows(starts, firstLetters(first, 3).replace(/^./u, '$& ')),
    ...ifStuck(() => unknown.flatMap(nearMisses)),
    ...neighbours(all, first),
    ...reads.remainders(),
  ];
}
