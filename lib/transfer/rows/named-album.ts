import { ALBUM_COLUMNS, type Values } from '../shared/fields.js';
import type { NamedAlbum } from '../shared/source.js';
import { isVarious } from './credits.js';

/** An export leaves nothing to guess: an album without an artist or date has none. */
export function exportedAlbum(title: string, found: Values, albumArtist: string | undefined): NamedAlbum {
  const values: Values = {};
  for (const [column, field] of ALBUM_COLUMNS) values[field] = found[column] ?? null;
  values.title = title;
  return {
    artist: albumArtist ?? null,
    isArtistAssumed: false,
    sourceId: found.albumId ? String(found.albumId) : undefined,
    values,
  };
}

/** The album that a row names. It is its album artist's; failing that a compilation, if so marked, or the lead's. */
export function albumOf(
  title: string,
  found: Values,
  albumArtist: string | undefined,
  lead: string | null,
): NamedAlbum {
  const { values, sourceId } = exportedAlbum(title, found, albumArtist);
  values.releaseDate ??= found.releaseDate ?? null;
  const owner = albumArtist ?? (found.compilation ? null : lead);
  const artist = owner === null || isVarious(owner) ? null : owner;
  return { artist, isArtistAssumed: !albumArtist && artist !== null, sourceId: sourceId && bareId(sourceId), values };
}

/** Equal for an id, its URI and its link, and for a barcode whose zeros a spreadsheet has dropped. */
function bareId(text: string): string | undefined {
  // 1.23E+11 is what a spreadsheet leaves of many different barcodes.
  if (/^\d([.,]\d+)?e\+\d+$/i.test(text)) return undefined;
  return (
    text.replace(/^spotify:album:|^https?:\/\/open\.spotify\.com\/album\/|\?si=.*$/g, '').replace(/^0+(\d*)$/, '$1') ||
    undefined
  );
}
