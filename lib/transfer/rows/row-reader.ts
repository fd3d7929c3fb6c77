import { cellIn, columnsRead } from '../headers/columns-read.js';
import { isPlaceholder } from '../common/cell-text.js';
import { MAX_FEATURED, TRACK_FIELDS, type Values } from '../common/fields.js';
import { foldName } from '../common/identity.js';
import type { RowOptions } from '../common/options.js';
import type { Entry, TrackRow, Writable } from '../common/source.js';
import { type Row, type Table, textOf } from '../common/table.js';
import { type Guesses, quote, quoteAll } from '../common/wording.js';
import { checked, type Conventions, readCell, type Reading, readSide } from './cell-reader.js';
import type { CreditReader } from './credit-reader.js';
import { alternativeNaming, EarlierIds } from './earlier-ids.js';
import { Faults, missingCells, surplusCells } from './faults.js';
import { albumOf, exportedAlbum } from './named-album.js';
import { type RowKind, rowKinds } from './row-kinds.js';
import { artistInTitle, isVersion, withVersion } from './titles.js';

/** Turns a table's rows into tracks, albums or artists. */
export class RowReader {
  private readonly fields: [field: string, columns: number[]][];
  private readonly makesAlbums: boolean;
  private readonly earlierIds: EarlierIds;
  private readonly kindOf: (row: Row) => RowKind;

  constructor(
    private readonly table: Table,
    private readonly conventions: Conventions,
    private readonly credits: CreditReader,
    private readonly guesses: Guesses,
    private readonly options: RowOptions,
  ) {
    const { columns, isExport } = table.header;
    const single = Object.keys(columns).filter((field) => field !== 'featuredArtists');
    this.fields = single.map((field) => [field, columnsRead(table, field)]);
    this.earlierIds = new EarlierIds(table.header);
    this.kindOf = rowKinds(table);
    // An export says which tracks are on albums. One without those columns gains albums only on request.
    this.makesAlbums = !isExport || (!columns.albumId && options.update === true);
  }

  /** Any warnings, and then the row's outcome. */
  read(row: Row): Entry[] {
    const { location, problem = surplusCells(row, this.table, this.conventions.usualWidth) } = row;
    const refuse = (message: string): Entry[] => [{ type: 'refused', location, message }];
    if (problem) return refuse(problem);
    const kind = this.kindOf(row);
    if (kind === 'other')
      return [{ type: 'skipped', location, message: 'it is a podcast episode, an audiobook or a film' }];

    const readings: Record<string, Reading> = { title: { value: null }, artist: { value: null } };
    for (const [field, columns] of this.fields)
      readings[field] = readCell(field, cellIn(row, columns), this.conventions);
    const alternative = kind === 'track' ? this.findArtist(readings) : undefined;
    const faults = new Faults(
      { track: ['title', 'artist'], album: [this.table.header.listsAlbums ? 'album' : 'title'], artist: [] }[kind],
    );
    const found: Values = {};
    for (const field in readings) found[field] = faults.take(field, readings[field]!);
    if (faults.fatal.length > 0) return refuse(faults.fatal.join('; '));
    const entry =
      kind === 'track' ? this.trackRow(row, found, faults, alternative) : this.otherRow(kind, row, found, faults);
    if (faults.fatal.length > 0) return refuse(faults.fatal.join('; '));

    const shortfall = missingCells(row, this.table, this.conventions.usualWidth);
    if (shortfall && faults.minor[0]) return refuse(`${shortfall}, and ${faults.minor[0]}. A cell may be missing`);
    const messages = shortfall
      ? [`${shortfall}; the last ones are taken as empty`]
      : faults.minor.map((text) => `${text}; left out`);
    return [...messages.map((message): Entry => ({ type: 'warning', location, message })), entry];
  }

  /** Fills an empty artist from the title or from `--artist`. If both are possible, it returns the other reading. */
  private findArtist(readings: Record<string, Reading>): { artist: string; title: string } | undefined {
    if (readings.artist?.value !== null) return undefined;
    const [title, artist] = [String(readings.title?.value ?? ''), this.options.artist];
    const inTitle = this.options.noSplit || this.conventions.isExport ? undefined : artistInTitle(title);
    const given = artist ? { artist, title } : undefined;
    const [chosen, other] = inTitle && (this.table.isDjLibrary || !given) ? [inTitle, given] : [given, inTitle];
    if (chosen) readings.artist = { value: chosen.artist };
    if (chosen && chosen === inTitle) {
      readings.title = { value: inTitle.title };
      this.guesses.note('title', title, 'read as "Artist - Title", for want of an artist');
    }
    return other;
  }

  /** TuneMyMusic has the name of a saved album or artist where a track has its title. */
  private otherRow(kind: 'album' | 'artist', row: Row, found: Values, faults: Faults): Writable {
    const { location } = row;
    if (kind === 'artist') {
      const name = found.title ?? found.artist;
      if (!name) faults.fatal.push("the artist's name is missing");
      return { type: 'artist', location, name: String(name) };
    }
    const owner = this.albumArtist(row, found.albumArtist ?? found.artist, faults) ?? this.options.artist;
    return { type: 'album', location, album: albumOf(String(found.title ?? found.album), found, owner, null) };
  }

  private trackRow(row: Row, found: Values, faults: Faults, other?: { artist: string; title: string }): TrackRow {
    const [text, title, version] = [String(found.artist), String(found.title), String(found.version ?? '')];
    if (!this.conventions.isExport && isPlaceholder(text) && isPlaceholder(title)) {
      faults.fatal.push(`title and artist are ${quote(text)}, which stands for a missing value`);
    }
    const isGiven = text === this.options.artist;
    const credited = isGiven ? [text] : this.credits.written(text, String(found.artistUris ?? ''));
    const written = [...(credited.length > 0 ? credited : ['']), ...this.guestColumns(row, faults)];
    const [lead, ...others] = isGiven ? written : this.credits.guessed(row, written);
    const artist = String(faults.take('artist', lead ? checked('artist', lead) : { value: null }));

    const values: Values = {};
    for (const field of TRACK_FIELDS) values[field] = found[field] ?? null;
    values.duration ??= 0;
    Object.assign(values, this.side(row, found, faults));
    const fullTitle = withVersion(title, version);
    if (fullTitle !== title && isVersion(version)) values.title = faults.take('title', checked('title', fullTitle));
    else if (fullTitle !== title)
      this.guesses.note('version', version, 'kept out of the title, being a kind of release or a web address');

    const albumArtist = this.albumArtist(row, found.albumArtist, faults);
    const isOnAlbum = this.makesAlbums || found.albumId || found.albumTitle || found.albumArtist;
    const albumTitle = isOnAlbum ? (found.albumTitle ?? found.album) : null;
    const album = albumTitle
      ? (this.makesAlbums ? albumOf : exportedAlbum)(String(albumTitle), found, albumArtist, artist)
      : undefined;
    const naming = this.earlierIds.namingOf(row, text, title, values);
    const alternative = alternativeNaming(naming, other?.artist, other ? withVersion(other.title, version) : fullTitle);
    const featured = this.featured(artist, others, faults);
    return { type: 'track', location: row.location, artist, featured, written, album, alternative, ...naming };
  }

  /** A number such as B2 was a fault as a whole number, and is none as a side of a record. */
  private side(row: Row, found: Values, faults: Faults): Values | undefined {
    const fault = faults.minor.findIndex((text) => text.startsWith('trackNumber '));
    const side =
      fault < 0 ? undefined : readSide(textOf(cellIn(row, columnsRead(this.table, 'trackNumber'))), found.discNumber);
    if (side) faults.minor.splice(fault, 1);
    return side;
  }

  private albumArtist(row: Row, credit: Values[string] | undefined, faults: Faults): string | undefined {
    const name = credit ? this.credits.albumArtist(row, String(credit)) : undefined;
    return name && ((faults.take('albumArtist', checked('albumArtist', name)) as string | null) ?? undefined);
  }

  private guestColumns({ cells }: Row, faults: Faults): string[] {
    return (this.table.header.columns.featuredArtists ?? []).flatMap((column) => {
      const text = faults.take('featuredArtists', readCell('featuredArtists', cells[column], this.conventions));
      return text ? this.credits.written(String(text)) : [];
    });
  }

  private featured(lead: string, credited: string[], faults: Faults): string[] {
    if (credited.length === 0) return credited;
    const field = 'featuredArtists';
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
