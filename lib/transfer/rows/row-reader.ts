import { cellIn, columnsRead } from '../headers/columns-read.js';
import { isPlaceholder } from '../shared/cell-text.js';
import { MAX_FEATURED, TRACK_FIELDS, type Values } from '../shared/fields.js';
import { foldName } from '../shared/identity.js';
import type { RowOptions } from '../shared/options.js';
import type { AlbumRow, Entry, TrackRow } from '../shared/source.js';
import type { Row, Table } from '../shared/table.js';
import { quote, quoteAll } from '../shared/wording.js';
import { checked, type Conventions, readCell } from './cell-reader.js';
import { Credits } from './credits.js';
import { EarlierIds } from './earlier-ids.js';
import { Faults, missingCells, surplusCells } from './faults.js';
import { albumOf, exportedAlbum } from './named-album.js';

/** Turns a table's rows into tracks, or albums. */
export class RowReader {
  readonly credits: Credits;
  private readonly fields: [field: string, columns: number[]][];
  private readonly makesAlbums: boolean;
  private readonly earlierIds: EarlierIds;

  constructor(
    private readonly table: Table,
    private readonly conventions: Conventions,
    private readonly options: RowOptions,
  ) {
    const { columns, isExport } = table.header;
    const single = new Set([...(table.header.listsAlbums ? [] : ['title', 'artist']), ...Object.keys(columns)]);
    single.delete('featuredArtists');
    this.fields = [...single].map((field) => [field, columnsRead(table, field)]);
    this.earlierIds = new EarlierIds(table.header);
    this.credits = new Credits(!options.noSplit);
    // An export says which tracks are on albums. One without those columns gains albums only on request.
    this.makesAlbums = !isExport || (!columns.albumId && options.update === true);
  }

  read(row: Row): Entry[] {
    const { location, problem = surplusCells(row, this.table, this.conventions.usualWidth) } = row;
    const refuse = (message: string): Entry[] => [{ type: 'refused', location, message }];
    if (problem) return refuse(problem);

    const { listsAlbums } = this.table.header;
    const faults = new Faults(listsAlbums ? ['album'] : ['title', 'artist']);
    const found: Values = {};
    for (const [field, columns] of this.fields) {
      const reading = readCell(field, cellIn(row, columns), this.conventions);
      const given = field === 'artist' && reading.value === null ? this.options.artist : undefined;
      found[field] = given ?? faults.take(field, reading);
    }
    const entry =
      faults.fatal.length > 0
        ? undefined
        : listsAlbums
          ? this.albumRow(location, found, faults)
          : this.trackRow(row, found, faults);
    if (!entry || faults.fatal.length > 0) return refuse(faults.fatal.join('; '));

    const shortfall = missingCells(row, this.table, this.conventions.usualWidth);
    if (shortfall && faults.minor[0]) return refuse(`${shortfall}, and ${faults.minor[0]}. A cell may be missing`);
    const messages = shortfall
      ? [`${shortfall}; the last ones are taken as empty`]
      : faults.minor.map((text) => `${text}; left out`);
    return [...messages.map((message): Entry => ({ type: 'warning', location, message })), entry];
  }

  private albumRow(location: string, found: Values, faults: Faults): AlbumRow {
    const owner = this.albumArtist(found, faults) ?? this.options.artist;
    return { type: 'album', location, album: albumOf(String(found.album), found, owner, null) };
  }

  private trackRow(row: Row, found: Values, faults: Faults): TrackRow {
    const { isExport } = this.conventions;
    const [text, title] = [String(found.artist), String(found.title)];
    if (!isExport && isPlaceholder(text) && isPlaceholder(title)) {
      faults.fatal.push(`title and artist are ${quote(text)}, which stands for a missing value`);
    }
    const albumArtist = this.albumArtist(found, faults);
    const isGiven = text === this.options.artist;
    const [lead = null, ...others] = isGiven ? [text] : this.names(text, found.artistUris, albumArtist);
    const artist = String(faults.take('artist', lead === null ? { value: null } : checked('artist', lead)));
    const featured = this.featured(row, artist, others, faults);

    const values: Values = {};
    for (const field of TRACK_FIELDS) values[field] = found[field] ?? null;
    values.duration ??= 0;
    const version = String(found.version ?? '').replace(/^[([]([^()[\]]*)[)\]]$/, '$1');
    const isInTitle = [`(${version})`, `[${version}]`, ` - ${version}`].some(
      (form) => version && foldName(title).includes(foldName(form)),
    );
    if (version && !isInTitle) values.title = faults.take('title', checked('title', `${title} (${version})`));

    const isOnAlbum = this.makesAlbums || found.albumId || found.albumTitle || found.albumArtist;
    const albumTitle = isOnAlbum ? (found.albumTitle ?? found.album) : null;
    const album = albumTitle
      ? (this.makesAlbums ? albumOf : exportedAlbum)(String(albumTitle), found, albumArtist, artist)
      : undefined;
    return {
      type: 'track',
      location: row.location,
      artist,
      featured,
      album,
      ...this.earlierIds.namingOf(row, text, title, values),
    };
  }

  private names(text: string, uris?: Values[string], albumArtist?: string): string[] {
    return this.conventions.isExport
      ? [text]
      : this.credits.split(text, { uris: uris ? String(uris) : undefined, albumArtist });
  }

  /** An album has one artist, so the first counts. */
  private albumArtist(found: Values, faults: Faults): string | undefined {
    if (!found.albumArtist) return undefined;
    const text = String(found.albumArtist);
    // Artist URI(s) alone shows Exportify's dialect, in which each bare comma starts another name.
    const assumedUris = text === found.artist ? found.artistUris : found.artistUris && text.replaceAll('\\,', '');
    const [name] = this.names(text, found.albumArtistUris ?? assumedUris);
    return name && ((faults.take('albumArtist', checked('albumArtist', name)) as string | null) ?? undefined);
  }

  private featured(row: Row, lead: string, credited: string[], faults: Faults): string[] {
    const field = 'featuredArtists';
    for (const column of this.table.header.columns[field] ?? []) {
      const text = faults.take(field, readCell(field, row.cells[column], this.conventions));
      if (text) credited.push(...this.names(String(text)));
    }
    if (credited.length === 0) return credited;
    // The API lets a track feature its own artist, so an export may say so.
    const seen = new Set(this.conventions.isExport ? [] : [foldName(lead)]);
    const names = credited.filter(
      (name) => !seen.has(foldName(name)) && seen.add(foldName(name)) && faults.take(field, checked(field, name)),
    );
    const surplus = names.splice(MAX_FEATURED);
    if (surplus.length > 0)
      faults.minor.push(`a track can feature ${MAX_FEATURED} artists, and ${quoteAll(surplus)} would be more`);
    return names;
  }
}
