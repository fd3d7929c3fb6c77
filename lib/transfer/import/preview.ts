import type { Value } from '../fields.js';
import { artistKey } from './identity.js';
import type { Source } from './source.js';
import type { Tally } from './tally.js';

/** Yields a file's rows as an empty catalog would store them, and counts them as added. */
export async function* preview(source: Source, tally: Tally): AsyncGenerator<Record<string, Value>> {
  const spellings = new Map<string, string>();
  for await (const entry of tally.sift(source)) {
    tally.count(entry, 'added');
    if (entry.kind === 'artist') {
      yield { id: entry.id, ...entry.values };
    } else if ('id' in entry.artist) {
      yield { id: entry.id, artistId: entry.artist.id, ...entry.values };
    } else {
      const key = artistKey(entry.artist.name);
      if (!spellings.has(key)) {
        // A plain slice of the line would keep its whole chunk of the file in memory.
        spellings.set(key, structuredClone(entry.artist.name));
        tally.summary.artists.added++;
      }
      const { title, ...rest } = entry.values;
      yield { title, artist: spellings.get(key) ?? null, ...rest };
    }
  }
}
