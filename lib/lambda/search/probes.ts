// Where to look for a text, in order of promise. Whatever is wrong with it, most of its words are usually right.
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import type { Place } from '../../../resolvers/search/words.js';
import { isUnspaced, keyWords } from '../../search/name.js';
import { LAST_CHARACTER, type Findings, type Lead, type Probe } from './findings.js';

const LIMIT = { word: 200, neighbours: 400, works: 150 };

function startingWith(text: string): [string, string] {
  return [text, text + LAST_CHARACTER];
}

function firstLetters(word: string, count: number): string {
  return [...word].slice(0, count).join('');
}

function rows(places: Place[], text: string): Probe[] {
  return places.map((partition) => ({ source: 'rows', partition, between: startingWith(text), limit: LIMIT.word }));
}

/** Outward from where the word would stand, so that the names which share most of it come first. */
function neighbours(places: Place[], word: string): Probe[] {
  const [from, to] = startingWith(firstLetters(word, 2));
  return places.flatMap((partition): Probe[] => [
    { source: 'rows', partition, between: [from, word], backward: true, limit: LIMIT.neighbours },
    // DynamoDB refuses bounds that are out of order, as they would be if the word held the last character.
    { source: 'rows', partition, between: [word, word.startsWith(to) ? word : to], limit: LIMIT.neighbours },
  ]);
}

function works(findings: Findings, { id: partition, name: artist, missing }: Lead): Probe[] {
  const tracks: Probe = { source: 'tracksOfArtist', partition, artist, limit: LIMIT.works };
  const byTitle = { ...tracks, between: startingWith(firstLetters(missing[0] ?? '', 2)) };
  return [
    ...(findings.kinds.includes('Track') ? [tracks, ...(findings.wasCutShort(tracks) ? [byTitle] : [])] : []),
    ...(findings.kinds.includes('Album') ? [{ ...tracks, source: 'albumsOfArtist' as const }] : []),
    ...findings.remainders().filter((probe) => probe.partition === partition && probe.artist),
  ];
}

/** Rows start only at some of the letters of a long name without spaces, so the word is tried from its next few too. */
function fromNextLetters(word: string): string[] {
  const letters = isUnspaced(word) ? [...word.normalize()] : [];
  return [1, 2, 3].map((skipped) => letters.slice(skipped).join('').normalize('NFKD')).filter(Boolean);
}

/** Where a word starts too many rows to read, the first letters of the next word narrow them down. */
function narrowed(findings: Findings, places: Place[]): Probe[] {
  const { words } = findings.typed;
  return words.slice(1).flatMap((next, index) => {
    const word = words[index] ?? '';
    const crowded = rows(places, word).filter((probe) => findings.wasCutShort(probe));
    return crowded.map((probe) => ({ ...probe, between: startingWith(`${word} ${firstLetters(next, 2)}`) }));
  });
}

/** The partitions that hold the wanted kinds' names from their start, from a later word, and either way. */
function placesFor(kinds: Kind[]): Record<'starts' | 'later' | 'all', Place[]> {
  const own = kinds.filter(
    (kind): kind is Place & Kind => kind === 'Album' || (kind === 'Artist' && !kinds.includes('Track')),
  );
  if (kinds.every((kind) => kind === 'Album')) return { starts: own, later: own, all: own };
  return { starts: ['start', ...own], later: ['later', ...own], all: ['start', 'later', ...own] };
}

/** It includes those that have been made: each round takes the first few that are new. */
export function probesFor(findings: Findings): Probe[] {
  const { typed, kinds } = findings;
  const { starts, later, all } = placesFor(kinds);
  const words = keyWords(typed);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  // A long word is likelier to be rare.
  const [longest = '', ...shorter] = [...new Set(words)].sort((a, b) => b.length - a.length);
  const unknown = [longest, ...shorter].filter((word) => word.length > 2 && !findings.words.has(word));
  const mayNameArtist = words.length > 1 && kinds.some((kind) => kind !== 'Artist');
  const artists = mayNameArtist ? findings.of(['Artist']).filter(({ missing }) => missing.length > 0) : [];
  const named = artists.filter(({ share }) => share > 0.9).slice(0, 3);
  const hinted = artists.filter(({ share }) => share <= 0.9 && share > 0.3).slice(0, 2);
  // The first stage has tried a single word, though not in hiragana.
  const isNew = typed.words.length > 1 || isUnspaced(first);

  return [
    ...(isNew ? [...rows(starts, typed.joined), ...rows(starts, first), ...rows(all, longest)] : []),
    ...(mayNameArtist ? [...rows(['Artist'], first), ...rows(['Artist'], last)] : []),
    ...named.flatMap((artist) => works(findings, artist)),
    ...narrowed(findings, all),
    ...fromNextLetters(longest).flatMap((text) => rows(later, text)),
    ...shorter.slice(0, 2).flatMap((word) => rows(all, word)),
    ...unknown.slice(0, 2).flatMap((word) => neighbours(word === first ? all : later, word)),
    ...hinted.flatMap((artist) => works(findings, artist)),
    // "5stars" has no neighbour in "5 Stars".
    ...rows(starts, firstLetters(first, 3).replace(/^./u, '$& ')),
    ...neighbours(all, first),
    ...findings.remainders(),
  ];
}
