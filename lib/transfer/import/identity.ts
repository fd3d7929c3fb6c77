import { createHash } from 'node:crypto';
import type { TrackValues } from '../fields.js';

// Ids derive from content, which is what makes an import safe to repeat. Changing anything in this
// file gives the rows of earlier imports new ids, and so brings back tracks that were edited since.

function digest(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}

/** Equal for names that differ only in case or Unicode form. */
export function artistKey(name: string): string {
  return digest(name.normalize('NFKC').toLowerCase().replaceAll('ς', 'σ').replaceAll('ß', 'ss'), 16);
}

/** Equal for one artist's tracks that have the same title, album and duration. */
export function trackKey({ title, album, duration }: Pick<TrackValues, 'title' | 'album' | 'duration'>): string {
  return digest(JSON.stringify([title, album, duration]).normalize().replaceAll('\u00a0', ' '), 16);
}

export function importedArtistId(key: string): string {
  return `artist-${key}`;
}

/** Holds the key of the artist's name, so that a later import can find the artist after a rename. */
export function importedTrackId(artistName: string, values: TrackValues): string {
  return ['track', artistKey(artistName), trackKey(values)].join('-');
}

export function artistKeyInTrackId(id: string): string | undefined {
  return /^track-([0-9a-f]{16})-[0-9a-f]{16}$/.exec(id)?.[1];
}
