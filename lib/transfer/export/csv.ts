import { stringify } from 'csv-stringify/sync';
import { COLUMN_FIELDS, ruleFor, type Value } from '../fields.js';
import type { Snapshot } from './snapshot.js';
import { guard } from './spreadsheet-guard.js';

/** The header of the track's id. It also tells import that the file's text is guarded, and otherwise exact. */
export const EXPORT_MARK = 'catalogId';

// Without a byte-order mark, Excel reads the file in the system's code page.
const BYTE_ORDER_MARK = '\ufeff';

// Years and full dates survive a spreadsheet. 1998-06 would gain a day, and dates before 1900 do not exist there.
const SAFE_DATE = /^(19|20)\d\d(-\d\d-\d\d)?$/;

export function* csvLines({ artists, tracks }: Snapshot): Generator<string> {
  const names = new Map(artists.map(({ id, name }) => [id, name]));
  yield BYTE_ORDER_MARK + toLine([...COLUMN_FIELDS, EXPORT_MARK]);
  for (const track of tracks) {
    const cells = COLUMN_FIELDS.map((field) => {
      const value = field === 'artist' ? (names.get(track.artistId) ?? null) : track[field];
      return typeof value !== 'string' || (ruleFor(field).format === 'date' && SAFE_DATE.test(value))
        ? value
        : guard(value);
    });
    yield toLine([...cells, guard(track.id)]);
  }
}

function toLine(cells: Value[]): string {
  // Some spreadsheets also split at tabs and semicolons, which could start a formula in mid-text.
  return stringify([cells], { record_delimiter: '\r\n', quoted_match: /[\t;\r\n]/ });
}
