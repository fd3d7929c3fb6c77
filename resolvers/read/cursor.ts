import { util } from '@aws-appsync/utils';
import { refuseInput } from '../catalog/errors.js';
import { ID_PATTERN } from '../catalog/id.js';
import { matchesWhole, quote } from '../catalog/text.js';

/** The change key after which each kind goes on, and, in the middle of a pass, where the next pass will start. */
export type Cursor = { Artist: string; Track: string; nextPass: string };

export const BEFORE_EVERYTHING = '0';
export const BETWEEN_PASSES = '-';

const TIME = '\\d{4}-[0-9T:.-]{5,30}Z';
const POSITION = `(${BEFORE_EVERYTHING}|${TIME}(#${ID_PATTERN})?)`;
const BASE64 = '[A-Za-z0-9+/]{4,2000}={0,2}';

/** The format's version and the tables: a cursor means nothing to restored or other tables. */
function heading(env: Record<string, string>): string {
  return `1 ${env.ARTISTS_TABLE} ${env.TRACKS_TABLE} `;
}

export function encodeCursor(cursor: Cursor, env: Record<string, string>): string {
  return util.base64Encode(`${heading(env)}${cursor.Artist} ${cursor.Track} ${cursor.nextPass}`);
}

export function decodeCursor(text: string, env: Record<string, string>): Cursor {
  // `base64Decode` may throw on other text, and APPSYNC_JS cannot catch.
  const decoded = text.length % 4 === 0 && matchesWhole(BASE64, text) ? util.base64Decode(text) : '';
  const positions = decoded.startsWith(heading(env)) ? decoded.slice(heading(env).length) : '';
  if (!matchesWhole(`${POSITION} ${POSITION} (${BETWEEN_PASSES}|${TIME})`, positions)) {
    refuseInput('cursor', `${quote(text)} is not from this catalog. Drop the local copy, and sync without a cursor.`);
  }
  const parts = positions.split(' ') as [string, string, string];
  return { Artist: parts[0], Track: parts[1], nextPass: parts[2] };
}
