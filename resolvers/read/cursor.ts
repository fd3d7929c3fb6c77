import { util } from '@aws-appsync/utils';
import { refuseInput } from '../catalog/errors.js';
import { ID_PATTERN } from '../catalog/formats.js';
import type { Kind } from '../catalog/kinds.js';
import { matchesWhole, quote } from '../catalog/text.js';

/** The change key after which each kind goes on, and, in the middle of a pass, where the next pass will start. */
export type Cursor = Record<Kind | 'nextPass', string>;

export const BEFORE_EVERYTHING = '0';
export const BETWEEN_PASSES = '-';

export const TIME = '\\d{4}-[0-9T:.-]{5,30}Z';
const BASE64 = '[A-Za-z0-9+/]{4,2000}={0,2}';

/** The format's version and the tables: a cursor means nothing to restored or other tables. Version 1 has no albums. */
function heading(env: Record<string, string>, hasAlbums: boolean): string {
  const tables = `${env.ARTISTS_TABLE} ${env.TRACKS_TABLE} `;
  return hasAlbums ? `2 ${tables}${env.ALBUMS_TABLE} ` : `1 ${tables}`;
}

export function encodeCursor(cursor: Cursor, env: Record<string, string>): string {
  const hasAlbums = cursor.Album !== BEFORE_EVERYTHING;
  const albums = hasAlbums ? ` ${cursor.Album}` : '';
  return util.base64Encode(`${heading(env, hasAlbums)}${cursor.Artist} ${cursor.Track} ${cursor.nextPass}${albums}`);
}

/** '' for other text, on which `base64Decode` may throw. APPSYNC_JS cannot catch. */
export function fromBase64(text: string): string {
  return text.length % 4 === 0 && matchesWhole(BASE64, text) ? util.base64Decode(text) : '';
}

export function decodeCursor(text: string, env: Record<string, string>): Cursor {
  const decoded = fromBase64(text);
  const hasAlbums = decoded.startsWith('2');
  const start = heading(env, hasAlbums);
  const positions = decoded.startsWith(start) ? decoded.slice(start.length) : '';
  const position = `(${BEFORE_EVERYTHING}|${TIME}(#${ID_PATTERN})?)`;
  const albums = hasAlbums ? ` ${position}` : '';
  if (!matchesWhole(`${position} ${position} (${BETWEEN_PASSES}|${TIME})${albums}`, positions)) {
    refuseInput('cursor', `${quote(text)} is not from this catalog. Drop the local copy, and sync without a cursor.`);
  }
  const parts = `${positions} ${BEFORE_EVERYTHING}`.split(' ') as [string, string, string, string];
  return { Artist: parts[0], Track: parts[1], nextPass: parts[2], Album: parts[3] };
}
