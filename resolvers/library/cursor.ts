// A cursor of `syncLibrary` is base64 of: the format, the table, the listener, and then the members of `LibraryCursor`.
import { util } from '@aws-appsync/utils';
import { refuseInput } from '../catalog/errors.js';
import { ID_PATTERN } from '../catalog/formats.js';
import { matchesWhole, quote } from '../catalog/text.js';
import type { QuerySyncLibraryArgs } from '../generated/schema.js';
import { BETWEEN_PASSES, fromBase64, TIME } from '../read/cursor.js';
import type { QueryResult } from '../read/stash.js';
import type { LibraryContext, Row } from './stash.js';

export type LibraryCursor = {
  /** The library's last erasure when the cursor was made. */
  erasedAt: string;
  /** In the middle of a pass, where the next pass will start. */
  nextPass: string;
  /** The change key after which to go on. */
  after: string;
};

export type SyncContext = LibraryContext<
  QuerySyncLibraryArgs,
  { cursor: LibraryCursor; limit: number; hasMore: boolean },
  QueryResult<Row>
>;

export const NEVER_ERASED = '-';

function heading(ctx: SyncContext): string {
  return `1 ${ctx.env.LIBRARIES_TABLE} ${ctx.stash.listener} `;
}

export function refuseCursor(text: string, problem: string): never {
  return refuseInput('cursor', `${quote(text)} ${problem}. Drop the local copy, and sync without a cursor.`);
}

export function encodeCursor(ctx: SyncContext, cursor: LibraryCursor): string {
  return util.base64Encode(`${heading(ctx)}${cursor.erasedAt} ${cursor.nextPass} ${cursor.after}`);
}

export function decodeCursor(ctx: SyncContext, text: string): LibraryCursor {
  const decoded = fromBase64(text);
  const start = heading(ctx);
  const rest = decoded.startsWith(start) ? decoded.slice(start.length) : '';
  if (!matchesWhole(`(${NEVER_ERASED}|${TIME}) (${BETWEEN_PASSES}|${TIME}) ${TIME}( ${ID_PATTERN}){0,3}`, rest)) {
    refuseCursor(text, 'is not from this library');
  }
  const parts = rest.split(' ');
  return { erasedAt: parts[0] as string, nextPass: parts[1] as string, after: parts.slice(2).join(' ') };
}
