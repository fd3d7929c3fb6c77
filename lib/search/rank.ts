// The ranking, which the search function and the offline client share. It needs neither Node nor a network.
import type { Kind } from '../../resolvers/catalog/kinds.js';
import { artistsAhead } from '../../resolvers/search/artists-ahead.js';
import { match, type Names } from './match.js';
import type { Name } from './name.js';

export interface Candidate extends Names {
  kind: Kind;
  /** An artist's, which decides between artists that match alike. */
  trackCount?: number;
}

const KIND_ORDER: Kind[] = ['Artist', 'Track', 'Album'];

function withArtistsAhead<Item extends Candidate>(typed: Name, ranked: Item[]): Item[] {
  const text = typed.words.join(' ');
  const exact = ranked.slice(0, 1).filter(({ name }) => name.joined === typed.joined);
  const artists = ranked
    .filter(({ kind }) => kind === 'Artist')
    .map((item) => {
      const respelt = item.name.respelt?.words.join(' ');
      const name = respelt && !item.name.joined.includes(typed.joined) ? respelt : item.name.words.join(' ');
      return { item, name, trackCount: item.trackCount ?? 0 };
    });
  return [...new Set([...exact, ...artistsAhead(artists, text).map(({ item }) => item), ...ranked])];
}

/** The candidates that account for every word of the text but the small ones, the best first. */
export function rank<Item extends Candidate>(typed: Name, candidates: Iterable<Item>): Item[] {
  const matches: { item: Item; score: number }[] = [];
  for (const item of candidates) {
    const { missing, score } = match(typed, item);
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
