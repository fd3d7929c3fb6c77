import { hash } from 'node:crypto';
import type { Values } from './fields.js';
import type { NamedAlbum, Naming, TrackRow } from './source.js';

// Ids derive from content, which is what makes an import safe to repeat. Changing how one is derived
// gives the rows of earlier imports new ids, and so brings back tracks that were edited since.

export function digest(text: string, length = 16): string {
  return hash('sha256', text).slice(0, length);
}

/** A 53-bit number that stands for a text in a map of a million, at a fraction of the memory. It is never stored. */
export function fingerprint(text: string): number {
  let [low, high] = [0x811c9dc5, 0x2545f491];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ (low >>> 15) ^ text.charCodeAt(index), 0x9e3779b1);
    high = Math.imul(high ^ (high >>> 13) ^ text.charCodeAt(index), 0x85ebca6b);
  }
  return (high >>> 11) * 2 ** 32 + ((low ^ (low >>> 16)) >>> 0);
}

/** Ids derive from this, so it cannot learn anything new. */
function foldCase(name: string): string {
  return name.normalize('NFKC').toLowerCase().replaceAll('ς', 'σ').replaceAll('ß', 'ss');
}

/** Equal for names and titles that differ only in case, in Unicode form, or in their kind of dash or apostrophe. */
export function foldName(name: string): string {
  if (/^[ -_a-~]*$/.test(name)) return name.toLowerCase();
  return foldCase(name.replace(/[‘’‛ʼ´`′]/g, "'")).replace(/[\p{Pd}−]/gu, '-');
}

export function isSameName(a: string, b: string): boolean {
  return a === b || foldName(a) === foldName(b);
}

export function artistKey(name: string): string {
  return digest(foldCase(name));
}

export function importedArtistId(name: string): string {
  return `artist-${artistKey(name)}`;
}

/** Equal for the tracks that may be one recording. */
export function songKey(artist: string, { title, album }: Values): number {
  return fingerprint(`${artist}\n${foldName(String(title))}\n${foldName(String(album ?? ''))}`);
}

/** Holds the key of the artist's name, so that a later import can find the artist after a rename. */
export function importedTrackId({ credit, values: { title, album, duration } }: Naming): string {
  const spelling = JSON.stringify([title, album, duration]).normalize().replaceAll('\u00a0', ' ');
  return `track-${artistKey(credit)}-${digest(spelling)}`;
}

/** For a row whose usual id belongs to another recording. */
export function variantTrackId(row: TrackRow): string {
  const { isrc, explicit, discNumber, trackNumber } = row.values;
  const traits = [
    isrc,
    explicit,
    discNumber,
    trackNumber || null,
    row.album?.sourceId,
    ...row.written.slice(1).map(foldCase),
  ];
  return `${importedTrackId(row)}-${digest(JSON.stringify(traits), 8)}`;
}

export function artistKeyInTrackId(id: string): string | undefined {
  return /^track-([0-9a-f]{16})-[0-9a-f]{16}(-[0-9a-f]{8})?$/.exec(id)?.[1];
}

/** A title alone never makes two rows one album: many artists have a Greatest Hits. */
export function albumIdentity({ artist, sourceId, namesake, values }: NamedAlbum): string {
  const owner = sourceId ? { sourceId } : artist && foldCase(artist);
  return JSON.stringify([foldCase(String(values.title)), owner, ...(namesake ? [namesake] : [])]);
}

const EDITION = 'album-id-';

export function importedAlbumId(album: NamedAlbum): string {
  return (album.sourceId ? EDITION : 'album-') + digest(albumIdentity(album));
}

export function isDerivedAlbumId(id: string): boolean {
  return /^album-[0-9a-f]{16}$/.test(id);
}

/** Whether an album was imported under an id that its file gave it. */
export function hadSourceId(id: string): boolean {
  return id.startsWith(EDITION);
}
