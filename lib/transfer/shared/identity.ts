import { hash } from 'node:crypto';
import type { Values } from './fields.js';
import type { NamedAlbum, Naming, TrackRow } from './source.js';

// Ids derive from content, which is what makes an import safe to repeat. Changing how one is derived
// gives the rows of earlier imports new ids, and so brings back tracks that were edited since.

function digest(text: string, length = 16): string {
  return hash('sha256', text).slice(0, length);
}

/** Stands for a text in a map of a million, at a fraction of the memory. It is never stored. */
export function fingerprint(text: string): number {
  return parseInt(digest(text, 13), 16);
}

/** Equal for names that differ only in case or Unicode form. */
export function foldName(name: string): string {
  return name.normalize('NFKC').toLowerCase().replaceAll('ς', 'σ').replaceAll('ß', 'ss');
}

export function artistKey(name: string): string {
  return digest(foldName(name));
}

export function importedArtistId(name: string): string {
  return `artist-${artistKey(name)}`;
}

function spelling(parts: unknown[]): string {
  return JSON.stringify(parts).normalize().replaceAll('\u00a0', ' ');
}

/** Equal for the tracks that may be one recording. */
export function songKey(artist: string, { title, album }: Values): number {
  return fingerprint(spelling([artist, title, album]));
}

/** Holds the key of the artist's name, so that a later import can find the artist after a rename. */
export function importedTrackId({ credit, values: { title, album, duration } }: Naming): string {
  return `track-${artistKey(credit)}-${digest(spelling([title, album, duration]))}`;
}

/** For a row whose usual id belongs to another recording. */
export function variantTrackId(row: TrackRow): string {
  const { isrc, explicit, discNumber, trackNumber } = row.values;
  const traits = [isrc, explicit, discNumber, trackNumber, row.album?.sourceId, ...row.featured.map(foldName)];
  return `${importedTrackId(row)}-${digest(JSON.stringify(traits), 8)}`;
}

export function artistKeyInTrackId(id: string): string | undefined {
  return /^track-([0-9a-f]{16})-[0-9a-f]{16}(-[0-9a-f]{8})?$/.exec(id)?.[1];
}

/** A title alone never makes two rows one album: many artists have a Greatest Hits. */
export function albumIdentity({ artist, sourceId, values }: NamedAlbum): string {
  return JSON.stringify([foldName(String(values.title)), sourceId ? { sourceId } : artist && foldName(artist)]);
}

const EDITION = 'album-id-';

export function importedAlbumId(album: NamedAlbum): string {
  return (album.sourceId ? EDITION : 'album-') + digest(albumIdentity(album));
}

/** Whether an album was imported under an id that its file gave it. */
export function hadSourceId(id: string): boolean {
  return id.startsWith(EDITION);
}
