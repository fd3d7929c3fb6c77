// Scores one item against a typed text. The text must name the item itself, at least in part, and may also name its
// context: its artist, its featured artists and its album. A word that two of those names hold may belong to either, so
// the text is read in a few ways, each giving the names their pick of the words in another order. The best reading counts.
import type { Context } from './context.js';
import { cover } from './cover.js';
import { isSmall, keyWords, type Name } from './name.js';
import { slipsForgiven } from './slips.js';

export interface Names extends Context {
  /** The item's own name or title. */
  name: Name;
}

export interface Match {
  /** 1 for the very name, and less for each difference. */
  score: number;
  /** How much of the item's own name was typed, from 0 to 1. */
  share: number;
  /** The words that must match, and do not. */
  missing: string[];
}

type Role = 'own' | 'artist' | 'featured' | 'album';
type Part = { role: Role; name: Name };
type Reading = Match & { slips: number };

/** For words that name the context, rather than the item. */
const ROLE_PENALTY: Record<Role, number> = { own: 0, artist: 0.05, featured: 0.07, album: 0.09 };
const PENALTY = { smallWord: 0.03, respelt: 0.015, partOfContext: 0.25 };
const ORDERS: Role[][] = [
  ['own', 'artist', 'featured', 'album'],
  ['artist', 'featured', 'own', 'album'],
  ['album', 'own', 'artist', 'featured'],
];

function partsOf({ name, artist, featured = [], albums = [] }: Names): Part[] {
  const as = (role: Role, names: Name[]): Part[] => names.map((each) => ({ role, name: each }));
  return [
    { role: 'own', name },
    ...as('artist', artist ? [artist] : []),
    ...as('featured', featured),
    ...as('album', albums),
  ];
}

/** Each name takes the words that it can, and leaves the rest to the next. */
function read(typed: Name, parts: Part[], exact: string[]): Reading {
  const required = keyWords(typed);
  let [rest, score, share, slips, letters] = [typed.words, 0, 0, 0, 0];
  for (const { role, name } of parts) {
    if (!rest.some(Boolean)) break;
    const before = rest;
    const taken = cover(before, name, exact);
    // "The" alone names nothing, unless the name has no other words. So an artist's name does not find all their tracks.
    const isNamed = before.some(
      (word, at) => word !== taken.rest[at] && (required.includes(word) || name.words.every(isSmall)),
    );
    if (!isNamed) continue;
    [rest, slips, letters] = [taken.rest, slips + taken.slips, letters + taken.letters];
    if (role === 'own') share = taken.share;
    else score -= ROLE_PENALTY[role] + (1 - taken.share) * PENALTY.partOfContext;
    score -= taken.penalty;
  }
  if (share === 0 || slips > slipsForgiven(letters - 1)) return { score: 0, share: 0, missing: required, slips };
  const left = rest.filter(Boolean);
  const missing = left.filter((word) => required.includes(word));
  return { score: score + share - (left.length - missing.length) * PENALTY.smallWord, share, missing, slips };
}

function readings(typed: Name, parts: Part[], exact: string[]): Reading[] {
  const inOrder = (roles: Role[]): Part[] => roles.flatMap((role) => parts.filter((part) => part.role === role));
  return (parts.length > 1 ? ORDERS.map(inOrder) : [parts]).map((order) => read(typed, order, exact));
}

/** For sorting: the match that leaves the fewest letters unexplained, and then the one that scores highest. */
export function byMerit(a: Match, b: Match): number {
  return a.missing.join('').length - b.missing.join('').length || b.score - a.score;
}

export function match(typed: Name, names: Names): Match {
  const alone = read(typed, [{ role: 'own', name: names.name }], []);
  if (alone.missing.length === 0 && alone.slips === 0 && !typed.respelt) return alone;
  const parts = partsOf(typed.words.length > 1 ? names : { name: names.name });
  const all = parts.length > 1 ? readings(typed, parts, []) : [alone];
  if (typed.respelt ?? parts.some(({ name }) => name.respelt)) {
    const text = typed.respelt ?? typed;
    // "five" becomes "5", which must not then pass for the start of "50".
    const exact = text.words
      .filter((word) => word.length < 3 || /\d/.test(word))
      .filter((word) => !typed.words.includes(word));
    const respelt = parts.map(({ role, name }) => ({ role, name: name.respelt ?? name }));
    for (const each of readings(text, respelt, exact)) {
      if (each.share > 0) all.push({ ...each, score: each.score - PENALTY.respelt });
    }
  }
  return all.sort(byMerit)[0] as Match;
}
