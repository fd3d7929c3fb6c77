import { stringify } from 'csv-stringify/sync';
import { idsIn } from '../../../resolvers/catalog/item.js';
import type { Stored } from '../../client/rules.js';
import {
  ALBUM_COLUMNS,
  BASIC_COLUMNS,
  COLUMN_RULES,
  EXPORT_MARK,
  TRACK_FIELDS,
  type Values,
} from '../common/fields.js';
import { guard } from '../common/spreadsheet-guard.js';
import type { Contents } from './snapshot.js';

// Without a byte-order mark, Excel reads the file in the system's code page.
const BYTE_ORDER_MARK = '\ufeff';

// Years and full dates survive a spreadsheet. 1998-06 would gain a day, and dates before 1900 do not exist there.
const SAFE_DATE = /^(19|20)\d\d(-\d\d-\d\d)?$/;

const COLUMNS = new Set([
  ...BASIC_COLUMNS,
  EXPORT_MARK,
  ...TRACK_FIELDS,
  'albumId',
  'albumArtist',
  ...ALBUM_COLUMNS.keys(),
]);

export function* csvLines({ artists, albums, tracks }: Contents): Generator<string> {
  const names = new Map<Stored | undefined, Stored>(artists.map(({ id, name }) => [id, name ?? null]));
  const albumsById = new Map<Stored | undefined, Values>(albums.map((album) => [album.id, album]));
  // A column for each featured artist, since any separator could also be part of a name.
  const mostGuests = tracks.reduce((most, track) => Math.max(most, idsIn(track.featuredArtistIds).length), 0);
  const guestColumns = Array.from({ length: mostGuests }, (_, index) => `artist${index + 2}`);
  yield BYTE_ORDER_MARK + toLine([...COLUMNS, ...guestColumns]);
  for (const track of tracks) {
    const album = albumsById.get(track.albumId) ?? {};
    const row: Partial<Values> = {
      ...track,
      [EXPORT_MARK]: track.id,
      artist: names.get(track.artistId),
      albumArtist: names.get(album.artistId),
    };
    for (const [column, field] of ALBUM_COLUMNS) row[column] = album[field];
    const guests = guestColumns.map((column, index) =>
      toCell(column, names.get(idsIn(track.featuredArtistIds)[index])),
    );
    yield toLine([...[...COLUMNS].map((column) => toCell(column, row[column])), ...guests]);
  }
}

/** What a .csv has no row for. */
export function leftOutOfCsv({ artists, albums, tracks }: Contents): { artists: number; albums: number } {
  const albumIds = new Set(tracks.flatMap(({ albumId }) => idsIn(albumId)));
  const written = [...tracks, ...albums.filter(({ id }) => albumIds.has(id))];
  const artistIds = new Set(written.flatMap((item) => [...idsIn(item.artistId), ...idsIn(item.featuredArtistIds)]));
  return { artists: artists.length - artistIds.size, albums: albums.length - albumIds.size };
}

function toCell(column: string, value: Stored | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  return COLUMN_RULES[column]?.format === 'date' && SAFE_DATE.test(value) ? value : guard(value);
}

function toLine(cells: string[]): string {
  // Some spreadsheets also split at tabs and semicolons, which could start a formula in mid-text.
  return stringify([cells], { record_delimiter: '\r\n', quoted_match: /[\t;\r\n]/ });
}
