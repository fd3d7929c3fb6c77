import { raise } from '../catalog/errors.js';
import { checkValue } from '../catalog/input.js';
import type { Done } from '../read/stash.js';
import { refuseMissing } from './input.js';
import { PLAYLIST_RULES } from './rules.js';
import type { LibraryContext, Row } from './stash.js';

export type PlaylistStash = {
  playlistId: string;
  action: 'create' | 'update' | 'delete';
  /** The fields to store. */
  values: Record<string, string>;
};

export type PlaylistContext<Args = unknown, Result = unknown> = LibraryContext<Args, PlaylistStash, Result>;

/** Checks and keeps those of the playlist's fields that are among `given`. */
export function keepValues(ctx: PlaylistContext, input: Record<string, unknown>, given: string[]): Done {
  const values: Record<string, string> = {};
  for (const field of ['name', 'description'] as const) {
    if (given.indexOf(field) >= 0) values[field] = checkValue(field, input[field], PLAYLIST_RULES[field]) as string;
  }
  ctx.stash.values = values;
  return {};
}

export function toPlaylist(row: Row): Row {
  return { ...row, description: row.description || null } as Row;
}

export function writtenPlaylist(ctx: PlaylistContext): Row {
  const { failure, playlistId, rows } = ctx.stash;
  if (failure) raise(failure);
  if (rows.length === 0) refuseMissing('id', 'Playlist', playlistId);
  return toPlaylist(rows[0] as Row);
}
