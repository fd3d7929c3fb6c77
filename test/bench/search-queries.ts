// Makes seeded queries of each type that listeners are known to send, from any catalog.
import { fold, foldJoined } from '../../lib/search/fold.js';
import { ALPHABET, pick, seeded, slip, withLettersForSigns, withNumbersRespelt, type Random } from './search-typing.js';

export interface Entry {
  kind: 'Artist' | 'Album' | 'Track';
  id: string;
  label: string;
  /** The name of a track's or album's artist. */
  artist?: string;
  featured: string[];
  album?: string;
}

export interface Query {
  type: string;
  text: string;
  source: Entry;
  /** Nobody could tell the source from another item of that name, so either counts. */
  wants(found: Entry): boolean;
}

type Maker = (entry: Entry, random: Random) => string | undefined;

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

const inAnyOrder = (parts: string[], random: Random) => (random(2) ? parts : parts.toReversed()).join(' ');
/** Where the words of so many letters stand. The keyboard has only a to z. */
const wordsWith = (words: string[], fewest: number, most = Infinity) =>
  words.flatMap((word, at) => (/^[a-z]+$/.test(word) && word.length >= fewest && word.length <= most ? [at] : []));

/** Changes one word of the title, out of those that `choose` gives. */
function changing(choose: (words: string[]) => number[], change: (word: string, random: Random) => string): Maker {
  return ({ label }, random) => {
    const words = wordsOf(mainPart(label));
    const at = pick(choose(words), random);
    return at === undefined ? undefined : spliced(words, at, 1, change(words[at], random));
  };
}

/** Each gives a text for the entry, or nothing if the entry does not lend itself. These start from the whole title. */
const WHOLE_TITLE: Record<string, Maker> = {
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

/** These leave out the title's note, which makes the text shorter and so harder to place. */
const MAIN_PART: Record<string, Maker> = {
  'A slip in any word': changing((words) => wordsWith(words, 2), slip),
  'A slip in a long word': changing((words) => wordsWith(words, 5), slip),
  'A slip in its first two letters': changing(
    (words) => wordsWith(words, 5),
    (word, random) => slip(word, random, 2),
  ),
  'A slip in a short word': changing(
    (words) => wordsWith(words, 2, 4).filter((at) => words.some((other) => other.length > words[at].length)),
    slip,
  ),
  'A slip in each of two words': ({ label }, random) => {
    const words = wordsOf(mainPart(label));
    const places = wordsWith(words, 2);
    if (places.length < 2) return undefined;
    const chosen = [0, 1].flatMap(() => places.splice(random(places.length), 1));
    return words.map((word, at) => (chosen.includes(at) ? slip(word, random) : word)).join(' ');
  },
  'Two slips in a word': changing(
    (words) => wordsWith(words, 9),
    (word, random) => slip(slip(word, random), random),
  ),
  'A featured artist': ({ label, artist, featured }, random) => {
    if (featured.length === 0) return undefined;
    const credit = [...(random(2) ? [artist] : []), pick(featured, random)].join(' ');
    return inAnyOrder([credit, mainPart(label)], random);
  },
  'A guest in the title': ({ label, artist }, random) => {
    const guest = /[([](?:feat\.?|ft\.?|with) ([^,&)\]]+)/i.exec(label)?.[1].trim();
    return guest && inAnyOrder([random(2) ? `${artist} ${guest}` : guest, mainPart(label)], random);
  },
  'Album and track': ({ label, album }, random) =>
    album && fold(mainPart(album)) !== fold(mainPart(label))
      ? inAnyOrder([mainPart(album), mainPart(label)], random)
      : undefined,
  'A letter for a sign': ({ label, artist = '' }, random) => {
    const title = mainPart(label);
    if (withLettersForSigns(title) !== title) return withLettersForSigns(title);
    return withLettersForSigns(artist) === artist
      ? undefined
      : inAnyOrder([withLettersForSigns(artist), title], random);
  },
  'A number or "part"': ({ label }) => withNumbersRespelt(mainPart(label)),
  'An unfinished word': ({ label, artist }, random) => {
    const words = wordsOf(artist && random(2) ? `${artist} ${mainPart(label)}` : mainPart(label));
    const at = pick(wordsWith(words.slice(0, -1), 4), random);
    return at === undefined ? undefined : spliced(words, at, 1, words[at].slice(0, 3 + random(words[at].length - 3)));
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

/** Where the text gives more than a title, another artist's track of that title is not what was asked for. */
function isWanted(source: Entry, text: string, type: string, found: Entry) {
  const hasNote = type in WHOLE_TITLE && (type !== 'Artist and title' || text.includes(source.label));
  const title = ({ label }: Entry) => foldJoined(hasNote ? label : mainPart(label));
  const isTitleAlone = wordsOf(text).length <= wordsOf(mainPart(source.label)).length;
  const namesMore =
    /^(Artist and|A featured|A guest|Album and)/.test(type) || (/sign|unfinished/.test(type) && !isTitleAlone);
  return title(found) === title(source) && (!namesMore || found.artist === source.artist);
}

/** Up to `perType` queries of each type. A catalog may lend itself to fewer. */
export function makeQueries(entries: Entry[], perType: number, seed = 1): Query[] {
  const random = seeded(seed);
  const shared = sharedWords(entries);
  const types = { ...WHOLE_TITLE, 'A word that titles share': (entry: Entry) => shared.get(entry), ...MAIN_PART };
  return Object.entries<Maker>(types).flatMap(([type, make]) => {
    const queries: Query[] = [];
    const pool = [...entries];
    while (queries.length < perType && pool.length > 0) {
      const [source] = pool.splice(random(pool.length), 1);
      const text = make(source, random);
      const unchanged = (type in MAIN_PART ? mainPart(source.label) : source.label).toLowerCase();
      if (!text || (text.toLowerCase() === unchanged && type !== 'The name as it is')) continue;
      queries.push({ type, text, source, wants: (found) => isWanted(source, text, type, found) });
    }
    return queries;
  });
}

/** Words of six to ten random letters: one, two, or one after a real name. Shorter ones are too often a real word's slip. */
export function makeNonsense(entries: Entry[], count: number, seed = 1): string[] {
  const random = seeded(seed);
  const word = () => Array.from({ length: 6 + random(5) }, () => pick(ALPHABET, random)).join('');
  const ways = [word, () => `${word()} ${word()}`, () => `${mainPart(pick(entries, random).label)} ${word()}`];
  return Array.from({ length: count }, (_, index) => ways[index % ways.length]());
}
