import { ARTIST_KEYS, TRACK_KEYS } from '../fields.js';
import type { Snapshot } from './snapshot.js';

export const BACKUP_FORMAT = 'appsync-music-catalog';

/** Raise it when an earlier release would misread the file. A new field needs no new version. */
export const BACKUP_VERSION = 1;

/** The first line. The counts let import notice a file that was cut short. */
export interface BackupHeader {
  format: typeof BACKUP_FORMAT;
  version: number;
  artists: number;
  tracks: number;
}

/** Artists come first, so that import can create each track as it reads it. */
export function* jsonLines({ artists, tracks }: Snapshot): Generator<string> {
  const header: BackupHeader = {
    format: BACKUP_FORMAT,
    version: BACKUP_VERSION,
    artists: artists.length,
    tracks: tracks.length,
  };
  yield `${JSON.stringify(header)}\n`;
  for (const artist of artists) yield `${JSON.stringify({ type: 'artist', ...artist }, ['type', ...ARTIST_KEYS])}\n`;
  for (const track of tracks) yield `${JSON.stringify({ type: 'track', ...track }, ['type', ...TRACK_KEYS])}\n`;
}
