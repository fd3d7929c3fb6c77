// The ranking, which the search function and the offline client share. It needs neither Node nor a network.
import type { Kind } from '../../resolvers/catalog/kinds.js';
import { artistsAhead } from '../../resolvers/search/artists-ahead.js';
import { cover, type Cover } from './cover.js';
import { isSmall, keyWords, type Name } from './name.js';

export interface Candidate {
  kind: Kind;
  /** Its name or title. */
  name: Name;
  /** The name of a track's or album's artist. */
  artist?: Name;
  /** An artist's, which decides between artists that match alike. */
  trackCount?: number;
}

export interface Match {
  /** 1 for the very name, and less for each difference. */
  score: number;
  /** How much of the item's own name was typed, from 0 to 1. */
  share: number;
  /** The words that must match, and do not. */
  missing: string[];
}

const PENALTY = { smallWord: 0.03, artist: 0.05, partOfArtist: 0.25 };
const KIND_ORDER: Kind[] = ['Artist', 'Track', 'Album'];

function judge(typed: Name, own: Cover, rest: string[], artist?: Cover): Match {
  const left = rest.filter(Boolean);
  const required = keyWords(typed);
  const missing = left.filter((word) => required.includes(word));
  let score = own.share - own.penalty - (left.length - missing.length) * PENALTY.smallWord;
  if (artist?.share) score -= PENALTY.artist + artist.penalty + (1 - artist.share) * PENALTY.partOfArtist;
  return { score, share: own.share, missing };
}

function readings(typed: Name, name: Name, artist?: Name): Match[] {
  const own = cover(typed.words, name);
  const alone = judge(typed, own, own.rest);
  if (!artist || alone.missing.length === 0) return [alone];
  // A word that both names hold may belong to either.
  const artistLast = cover(own.rest, artist);
  const artistFirst = cover(typed.words, artist);
  const ownLast = cover(artistFirst.rest, name);
  // The artist's name alone does not find all of that artist's tracks.
  const namesItem = (before: string[], { rest }: Cover): boolean =>
    before.some((word, index) => word !== rest[index] && (!isSmall(word) || name.words.every(isSmall)));
  return [
    alone,
    ...(namesItem(typed.words, own) ? [judge(typed, own, artistLast.rest, artistLast)] : []),
    ...(namesItem(artistFirst.rest, ownLast) ? [judge(typed, ownLast, ownLast.rest, artistFirst)] : []),
  ];
}

/** For sorting: the match that leaves the fewest letters unexplained, and then the one that scores highest. */
export function byMerit(a: Match, b: Match): number {
  return a.missing.join('').length - b.missing.join('').length || b.score - a.score;
}

export function match(typed: Name, { name, artist }: Pick<Candidate, 'name' | 'artist'>): Match {
  const all = readings(typed, name, artist);
  if (typed.shortened ?? name.shortened ?? artist?.shortened) {
    const respelt = readings(typed.shortened ?? typed, name.shortened ?? name, artist?.shortened ?? artist);
    all.push(...respelt.map((each) => ({ ...each, score: each.score - PENALTY.smallWord / 2 })));
  }
  return all.sort(byMerit)[0] as Match;
}

/** A quick test that spares most of a large catalog the comparison: no slip touches a word's first two letters. */
function mayMatch(starts: string[], { name, artist }: Candidate): boolean {
  return starts.every((start) => name.joined.includes(start) || artist?.joined.includes(start));
}

function withArtistsAhead<Item extends Candidate>(typed: Name, ranked: Item[]): Item[] {
  const exact = ranked.slice(0, 1).filter(({ name }) => name.joined === typed.joined);
  const artists = ranked
    .filter(({ kind }) => kind === 'Artist')
    .map((item) => ({ item, name: item.name.words.join(' '), trackCount: item.trackCount ?? 0 }));
  return [...new Set([...exact, ...artistsAhead(artists, typed.words.join(' ')).map(({ item }) => item), ...ranked])];
}

/** The candidates that account for every word of the text but the small ones, the best first. */
export function rank<Item extends Candidate>(typed: Name, candidates: Iterable<Item>): Item[] {
  const starts = keyWords(typed).map((word) => word.slice(0, 2));
  const matches: { item: Item; score: number }[] = [];
  for (const item of candidates) {
    const { missing, score } = mayMatch(starts, item) ? match(typed, item) : { missing: starts, score: 0 };
    if (missing.length === 0) matches.push({ item, score });
  }
  matches.sort(
    (a, b) =>
      b.score - a.score ||
      KIND_ORDER.indexOf(a.item.kind) - KIND_ORDER.indexOf(b.item.kind) ||
      (b.item.trackCount ?? 0) - (a.item.trackCount ?? 0),
  );
  return withArtistsAhead(
    typed,
    matches.map(({ item }) => item),
  );
}
