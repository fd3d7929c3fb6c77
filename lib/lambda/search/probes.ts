// Where to look for a text, in order of promise. Whatever is wrong with it, most of its words are usually right.
import type { Place } from '../../../resolvers/search/words.js';
import { LAST_CHARACTER, type Findings, type Lead, type Probe } from './findings.js';
import { isUnspaced, keyWords } from './name.js';

const LIMIT = { word: 150, phrase: 60, neighbours: 300, works: 100 };

function startingWith(text: string): [string, string] {
  return [text, text + LAST_CHARACTER];
}

function firstLetters(word: string, count: number): string {
  return [...word].slice(0, count).join('');
}

function rows(places: Place[], text: string, limit: number): Probe[] {
  return places.map((partition) => ({ source: 'rows', partition, between: startingWith(text), limit }));
}

/** Outward from where the word would stand, so that the names which share most of it come first. */
function neighbours(places: Place[], word: string): Probe[] {
  const [from, to] = startingWith(firstLetters(word, 2));
  return places.flatMap((partition): Probe[] => [
    { source: 'rows', partition, between: [from, word], backward: true, limit: LIMIT.neighbours },
    { source: 'rows', partition, between: [word, to], limit: LIMIT.neighbours },
  ]);
}

function works(findings: Findings, { id: partition, name: artist, missing }: Lead): Probe[] {
  const tracks: Probe = { source: 'tracksOfArtist', partition, artist, limit: LIMIT.works };
  const byTitle = { ...tracks, between: startingWith(firstLetters(missing[0] ?? '', 2)) };
  return [
    ...(findings.kinds.includes('Track') ? [findings.wasCutShort(tracks) ? byTitle : tracks] : []),
    ...(findings.kinds.includes('Album') ? [{ ...tracks, source: 'albumsOfArtist' as const }] : []),
  ];
}

/** Rows start only at some of the letters of a name without spaces, so the text is tried from its next few too. */
function laterLetters(word: string): string[] {
  const letters = isUnspaced(word) ? [...word.normalize()] : [];
  return letters.slice(1, 4).map((_, index) =>
    letters
      .slice(index + 1)
      .join('')
      .normalize('NFKD'),
  );
}

export function probesFor(findings: Findings): Probe[] {
  const { typed, kinds } = findings;
  const own = kinds.filter((kind) => kind === 'Album' || (kind === 'Artist' && !kinds.includes('Track'))) as Place[];
  const isShared = kinds.some((kind) => kind !== 'Album');
  const starts: Place[] = isShared ? [...own, 'start'] : own;
  const later: Place[] = isShared ? [...own, 'later'] : own;
  const everywhere: Place[] = isShared ? [...starts, 'later'] : own;

  const words = keyWords(typed);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  const longest = [...new Set(words)].sort((a, b) => b.length - a.length);
  const isPhrase = typed.words.length > 1;
  const mayNameArtist = words.length > 1 && kinds.some((kind) => kind !== 'Artist');
  const artists = mayNameArtist ? findings.of(['Artist']).filter(({ missing }) => missing.length > 0) : [];
  const named = artists.filter(({ share }) => share === 1).slice(0, 3);
  const hinted = artists.filter(({ share }) => share < 1 && share > 0.3).slice(0, 2);
  const unknown = longest.filter((word) => word.length > 2 && !findings.words.has(word));
  const nearby = (word: string): Probe[] => neighbours(word === first ? [...starts, ...later] : later, word);
  const afterCommonWords = typed.words
    .slice(0, -1)
    .flatMap((word, index) =>
      everywhere
        .filter((place) => rows([place], word, 0).some((probe) => findings.wasCutShort(probe)))
        .flatMap((place) => rows([place], `${word} ${firstLetters(typed.words[index + 1] ?? '', 2)}`, LIMIT.word)),
    );

  return [
    ...(isPhrase ? rows(starts, typed.joined, LIMIT.phrase) : []),
    ...(isPhrase || isUnspaced(first)
      ? [...rows(starts, first, LIMIT.word), ...rows(everywhere, longest[0] ?? '', LIMIT.word)]
      : []),
    ...(mayNameArtist ? [first, last].flatMap((word) => rows(['Artist'], word, LIMIT.word)) : []),
    ...named.flatMap((artist) => works(findings, artist)),
    ...afterCommonWords,
    ...words
      .flatMap(laterLetters)
      .slice(0, 3)
      .flatMap((text) => rows(later, text, LIMIT.word)),
    ...longest.slice(1, 3).flatMap((word) => rows(everywhere, word, LIMIT.word)),
    ...unknown.slice(0, 2).flatMap(nearby),
    ...hinted.flatMap((artist) => works(findings, artist)),
    ...nearby(first),
    ...findings.remainders(),
  ];
}
