// The sorts of read that a search can make. `probes.ts` chooses among them.
import type { Kind } from '../../../resolvers/catalog/kinds.js';
import { lookupPlace } from '../../../resolvers/catalog/lookups.js';
import type { Place } from '../../../resolvers/search/words.js';
import type { Lead } from './findings.js';
import { LAST_CHARACTER, type Probe } from './reads.js';

const LIMIT = { word: 200, neighbours: 400, works: 150 };

/** A row's key holds 200 letters of a name, and DynamoDB refuses a bound that is longer than a key may be. */
export function startingWith(text: string): [string, string] {
  const start = firstLetters(text, 200);
  return [start, start + LAST_CHARACTER];
}

export function firstLetters(word: string, count: number): string {
  return [...word].slice(0, count).join('');
}

export function rows(partitions: string[], text: string): Probe[] {
  return partitions.map((partition) => ({ source: 'rows', partition, between: startingWith(text), limit: LIMIT.word }));
}

/** Outward from where the text would stand, so that the rows which share most of it come first. */
export function neighbours(partitions: string[], text: string): Probe[] {
  const [from, to] = startingWith(firstLetters(text, 2));
  return partitions.flatMap((partition): Probe[] => [
    { source: 'rows', partition, between: [from, text], backward: true, limit: LIMIT.neighbours },
    // DynamoDB refuses bounds that are out of order, as they would be if the text held the last character.
    { source: 'rows', partition, between: [text, text.startsWith(to) ? text : to], limit: LIMIT.neighbours },
  ]);
}

export function worksOf(source: 'tracksOfArtist' | 'albumsOfArtist' | 'tracksOnAlbum', { id }: Lead): Probe {
  return { source, partition: id, limit: LIMIT.works };
}

export function tracksFeaturing({ id, name }: Lead): Probe {
  return { source: 'rows', partition: lookupPlace('featuredArtistIds', id), featured: name, limit: LIMIT.word };
}

/** The partitions that hold the wanted kinds' names from their start, from a later word, and either way. */
export function placesFor(kinds: Kind[]): Record<'starts' | 'later' | 'all', Place[]> {
  const own = kinds.filter(
    (kind): kind is Place & Kind => kind === 'Album' || (kind === 'Artist' && !kinds.includes('Track')),
  );
  if (kinds.every((kind) => kind === 'Album')) return { starts: own, later: own, all: own };
  return { starts: ['start', ...own], later: ['later', ...own], all: ['start', 'later', ...own] };
}
