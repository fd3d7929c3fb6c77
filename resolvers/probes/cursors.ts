import { decodeCursor, encodeCursor, type Cursor } from '../read/cursor.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<Cursor>): Answers {
  const env = { ARTISTS_TABLE: 'Artists', ALBUMS_TABLE: 'Albums', TRACKS_TABLE: 'Tracks' };
  return ctx.args.samples.map((cursor) => ({
    encodeCursor: encodeCursor(cursor, env),
    decodeCursor: decodeCursor(encodeCursor(cursor, env), env),
  }));
}

export function response(): null {
  return null;
}
