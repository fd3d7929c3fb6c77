import { columnHeaded } from '../headers/columns-read.js';
import { type Row, type Table, textOf } from '../common/table.js';

const NOT_MUSIC = /episode|podcast|audiobook|movie|^tv ?show/i;

export type RowKind = 'track' | 'album' | 'artist' | 'other';

/** Returns a function that tells what a row is, for files that list saved albums, artists or podcasts among their tracks. */
export function rowKinds({ header }: Table): (row: Row) => RowKind {
  if (header.listsAlbums || header.isExport) return () => (header.listsAlbums ? 'album' : 'track');
  const type = columnHeaded(header, /^(track|media|content)?type$/);
  const uri = columnHeaded(header, /^(track)?uri$/);
  // Elsewhere, the type Album says what a track was released on.
  const isTuneMyMusic = columnHeaded(header, /^playlistname$/) >= 0;
  const others = header.names.flatMap((name, column) => (NOT_MUSIC.test(name) ? column : []));
  return ({ cells }) => {
    const kind = textOf(cells[type]).toLowerCase();
    if (isTuneMyMusic && (kind === 'album' || kind === 'artist')) return kind;
    const isUntitled = others.length > 0 && !textOf(cells[header.columns.title?.[0] ?? -1]);
    const isMarked = (column: number): boolean =>
      (isUntitled ? /^(?!false$|0$)./i : /^true$/i).test(textOf(cells[column]));
    return NOT_MUSIC.test(kind) || textOf(cells[uri]).startsWith('spotify:episode:') || others.some(isMarked)
      ? 'other'
      : 'track';
  };
}
