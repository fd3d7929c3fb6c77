// Makes seeded queries of each kind that search is meant to forgive, from any catalog.
import { fold, foldJoined } from '../../lib/search/fold.js';

export interface Entry {
  kind: 'Artist' | 'Album' | 'Track';
  id: string;
  label: string;
  /** The name of a track's or album's artist. */
  artist?: string;
}

export interface Query {
  type: string;
  text: string;
  source: Entry;
  /** Nobody could tell the source from another item of that name, so either counts. */
  wants(found: Entry): boolean;
}

type Random = (below: number) => number;

const SMALL = /^(the|and|&|n'?|'n'|of|o')$/i;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Hangul}ー]{3,}/u;
const RESPELT: Record<string, string> = {
  and: '&',
  '&': 'and',
  n: 'and',
  "n'": 'and',
  "'n'": 'and',
  of: "o'",
  "o'": 'of',
};

const wordsOf = (text: string) =>
  text
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => /[\p{L}\p{N}&]/u.test(word));
const largeIn = (words: string[]) => words.flatMap((word, index) => (SMALL.test(word) ? [] : [index]));
/** Without "(Live)" or " - Remastered", which listeners leave out. */
const mainPart = (title: string) => title.split(/ [([]| - /)[0];
const spliced = (words: string[], at: number, count: number, ...added: string[]) =>
  [...words.slice(0, at), ...added, ...words.slice(at + count)].join(' ');

function slip(word: string, random: Random) {
  const at = 2 + random(word.length - 2);
  const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const wrong = 'abcdefghijklmnopqrstuvwxyz'[random(26)];
  return (
    before +
    ['', letter + letter, wrong, after.charAt(0) + letter].map(
      (middle, way) => middle + after.slice(way === 3 ? 1 : 0),
    )[random(4)]
  );
}

/** Each gives a text for the entry, or nothing if the entry does not lend itself. */
const TYPES: Record<string, (entry: Entry, random: Random) => string | undefined> = {
  'The name as it is': ({ label }) => label,
  'Artist and title': ({ label, artist }, random) => {
    const parts = [artist, random(2) ? label : mainPart(label)];
    return artist && (random(2) ? parts : parts.reverse()).join(random(2) ? ' ' : ' - ');
  },
  'A word left out': ({ label }, random) => {
    const words = wordsOf(label);
    const large = largeIn(words);
    return large.length < 3 ? undefined : spliced(words, large[random(large.length)], 1);
  },
  'Words reordered': ({ label }, random) => {
    const words = wordsOf(label);
    const at = 1 + random(Math.max(1, words.length - 1));
    return largeIn(words).length < 2 ? undefined : [...words.slice(at), ...words.slice(0, at)].join(' ');
  },
  'One slip': ({ label }, random) => {
    const words = wordsOf(label);
    const long = words.flatMap((word, index) => (/^[a-z]{5,}$/.test(word) ? [index] : []));
    const at = long[random(long.length || 1)];
    return at === undefined ? undefined : spliced(words, at, 1, slip(words[at], random));
  },
  'A small word': ({ label }, random) => {
    const words = wordsOf(label);
    const at = words.findIndex((word) => SMALL.test(word));
    if (at < 0) return random(6) ? undefined : `the ${label}`;
    return spliced(words, at, 1, ...(RESPELT[words[at]] && random(2) ? [RESPELT[words[at]]] : []));
  },
  'Spaces or dots': ({ label }, random) => {
    const words = wordsOf(label);
    if (/^[A-Z]{2,4}$/.test(label)) return `${[...label].join('.')}.`;
    if (words.length === 0 || words.length > 3) return undefined;
    const at = random(words.length);
    if (at > 0) return spliced(words, at - 1, 2, words[at - 1] + words[at]);
    const cut = 3 + random(Math.max(1, words[0].length - 5));
    return /^[a-z0-9]{6,}$/.test(words[0])
      ? spliced(words, 0, 1, words[0].slice(0, cut), words[0].slice(cut))
      : undefined;
  },
  'Part of an unspaced title': ({ label }, random) => {
    const run = UNSPACED.exec(label)?.[0] ?? '';
    const letters = [...new Intl.Segmenter().segment(run)].map(({ segment }) => segment);
    const from = random(Math.max(1, letters.length - 2));
    const part = letters.slice(from, from + 3 + random(3)).join('');
    return random(2) ? part : part.replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - 0x60));
  },
};

/** For each word that starts an artist's name and is in a title too, the artist with the most tracks who has it. */
function sharedWords(entries: Entry[]) {
  const tracks = new Map<string | undefined, number>();
  const inTitles = new Set<string>();
  for (const { artist, label } of entries.filter(({ kind }) => kind === 'Track')) {
    tracks.set(artist, (tracks.get(artist) ?? 0) + 1);
    for (const word of fold(label).split(' ')) inTitles.add(word);
  }
  const artists = entries.filter(({ kind }) => kind === 'Artist');
  const words = new Map<Entry, string>();
  const taken = new Set<string>();
  for (const artist of artists.sort((a, b) => (tracks.get(b.label) ?? 0) - (tracks.get(a.label) ?? 0))) {
    const all = fold(artist.label).split(' ');
    const word = all[largeIn(all)[0]] ?? '';
    if (all.length > 1 && word.length > 2 && inTitles.has(word) && !taken.has(word)) words.set(artist, word);
    for (const each of all) taken.add(each);
  }
  return words;
}

/** Up to `perType` queries of each type. A catalog may lend itself to fewer. */
export function makeQueries(entries: Entry[], perType: number, seed = 1): Query[] {
  let state = seed;
  const random: Random = (below) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * below);
  const shared = sharedWords(entries);
  const types = { ...TYPES, 'A word that titles share': (entry: Entry) => shared.get(entry) };
  return Object.entries<(typeof TYPES)[string]>(types).flatMap(([type, make]) => {
    const queries: Query[] = [];
    const pool = [...entries];
    while (queries.length < perType && pool.length > 0) {
      const [source] = pool.splice(random(pool.length), 1);
      const text = make(source, random);
      if (!text || (text.toLowerCase() === source.label.toLowerCase() && type !== 'The name as it is')) continue;
      const names = [
        foldJoined(source.label),
        ...(type === 'Artist and title' && !text.includes(source.label) ? [foldJoined(mainPart(source.label))] : []),
      ];
      const wants = (found: Entry) =>
        type === 'Artist and title'
          ? found.artist === source.artist &&
            (names.includes(foldJoined(found.label)) || names[1] === foldJoined(mainPart(found.label)))
          : foldJoined(found.label) === names[0];
      queries.push({ type, text, source, wants });
    }
    return queries;
  });
}
