import { MAX_BATCH_KEYS } from '../../../resolvers/catalog/limits.js';
import { lookupPlace } from '../../../resolvers/catalog/lookups.js';
import { MAX_TRACKS_BY_ISRC, type IsrcAnswer, type IsrcRequest } from '../../../resolvers/read/isrc.js';
import type { Tables } from './reader.js';

// A hundred calls, one after another, fit well within the function's timeout.
const MAX_BATCHES = 50;

/** Reads on through an ISRC's lookup rows, whose terms are track ids, and keeps the tracks that still have it. */
export async function findMoreByIsrc({ isrc, afterId, found }: IsrcRequest, tables: Tables): Promise<IsrcAnswer> {
  const room = MAX_TRACKS_BY_ISRC - found;
  const tracks: IsrcAnswer['tracks'] = [];
  let after: string | undefined = afterId;
  for (let batch = 0; after && batch < MAX_BATCHES && tracks.length <= room; batch++) {
    // A space sorts before every character of an id, and a tilde after.
    const between: [string, string] = [`${after} `, '~'];
    const page = await tables.query({ source: 'rows', partition: lookupPlace('isrc', isrc), between }, MAX_BATCH_KEYS);
    const keys = page.items.map(({ term }) => ({ kind: 'Track' as const, id: term as string }));
    const { items } = keys.length > 0 ? await tables.get(keys) : { items: [] };
    tracks.push(...items.filter((track) => track.isrc === isrc).sort((a, b) => (a.id < b.id ? -1 : 1)));
    after = page.stoppedAt;
  }
  return { tracks: tracks.slice(0, room), isTruncated: tracks.length > room || after !== undefined };
}
