import { ALBUM_COLUMNS, type Values } from '../common/fields.js';
import { foldName } from '../common/identity.js';
import type { NamedAlbum } from '../common/source.js';

// "Various Artists", as stores and players translate it.
const VARIOUS = new Set(
  `various|various artist|various artists|va|v.a.|v.a|va.|v/a|v./a.|v. a.|vv.aa.|aa.vv.|verschiedene|verschiedene interpreten
  |verschiedene künstler|diverse|diverse interpreten|multi-interprètes|artistes divers|artistes variés|artistes multiples|varios
  |varios artistas|varios intérpretes|vários artistas|vários intérpretes|diversos artistes|artisti vari|interpreti vari
  |diverse artiesten|verschillende artiesten|blandade artister|diverse artister|diverse kunstnere|forskellige kunstnere
  |eri esittäjiä|useita esittäjiä|różni wykonawcy|různí interpreti|různí umělci|rôzni interpreti|több előadó|különböző előadók
  |artiști diverși|razni izvođači|çeşitli sanatçılar|διάφοροι καλλιτέχνες|разные исполнители|разные артисты|различные исполнители
  |різні виконавці|אמנים שונים|فنانون متنوعون|विभिन्न कलाकार|รวมศิลปิน|nhiều nghệ sĩ|berbagai artis|pelbagai artis
  |ヴァリアス・アーティスト|ヴァリアス・アーティスツ|さまざまなアーティスト|オムニバス|群星|多位艺人|여러 아티스트`
    .split(/\s*\|/)
    .map(foldName),
);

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

/** The album that a row names. Without an album artist it is the lead's for now, until its other rows are known. */
export function albumOf(
  title: string,
  found: Values,
  albumArtist: string | undefined,
  lead: string | null,
): NamedAlbum {
  const { values, sourceId } = exportedAlbum(title, found, albumArtist);
  values.releaseDate ??= found.releaseDate ?? null;
  const owner = albumArtist ?? lead;
  const artist = owner === null || VARIOUS.has(foldName(owner)) ? null : owner;
  const isArtistAssumed = !albumArtist && artist !== null;
  return { artist, isArtistAssumed, isFlagged: !!found.compilation, sourceId: sourceId && bareId(sourceId), values };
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
