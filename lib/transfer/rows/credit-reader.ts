import { cellIn, columnsRead, isExportify } from '../headers/columns-read.js';
import { cleanText, isPlaceholder } from '../common/cell-text.js';
import { COLUMN_FIELDS } from '../common/fields.js';
import type { Row, Table } from '../common/table.js';
import { isListed, splitCredit } from './credits.js';
import type { AlbumHints, JoinedNames } from './joined-names.js';

/** Reads the names in a table's credits. */
export class CreditReader {
  private readonly splits: boolean;
  private readonly mayHaveBareCommas: boolean;
  private readonly columns: Record<string, number[]> = {};

  constructor(
    private readonly table: Table,
    private readonly joined: JoinedNames,
    noSplit = false,
  ) {
    this.splits = !noSplit;
    this.mayHaveBareCommas = isExportify(table.header) && !table.header.columns.artistUris;
    for (const field of COLUMN_FIELDS) this.columns[field] = columnsRead(table, field);
  }

  /** Every row is observed before any is read. */
  observe(row: Row): void {
    if (!this.mayGuess()) return;
    const names = this.written(this.text(row, 'artist'), this.text(row, 'artistUris'));
    this.joined.observe(names, this.albumHints(row), this.mayHaveBareCommas);
  }

  written(text: string, uris?: string): string[] {
    return this.table.header.isExport ? [text] : splitCredit(text, uris, this.splits);
  }

  /** Splits the written names further, where the rest of the file speaks for it. */
  guessed(row: Row, written: string[]): string[] {
    if (!this.mayGuess() || !written.some((name) => /[,，&/]| (x|feat|ft) /i.test(name))) return written;
    if (isListed(this.text(row, 'artist'), this.text(row, 'artistUris'))) return written;
    return written.flatMap((name, index) =>
      this.joined.split(name, this.mayHaveBareCommas, index === 0 ? this.albumHints(row) : undefined),
    );
  }

  /** An album has one artist, so the first counts. */
  albumArtist(row: Row, text: string): string | undefined {
    const artistUris = this.text(row, 'artistUris');
    // Artist URI(s) alone shows Exportify's dialect, in which each bare comma starts another name.
    const assumedUris = text === this.text(row, 'artist') ? artistUris : artistUris && text.replaceAll('\\,', '');
    const uris = this.text(row, 'albumArtistUris') || assumedUris;
    const [first] = this.written(text, uris);
    return first && this.mayGuess() && !isListed(text, uris)
      ? this.joined.split(first, this.mayHaveBareCommas)[0]
      : first;
  }

  private mayGuess(): boolean {
    return this.splits && !this.table.header.isExport && !this.table.header.listsAlbums;
  }

  private albumHints(row: Row): AlbumHints {
    return {
      title: this.text(row, 'album'),
      artist: this.text(row, 'albumArtist'),
      date: this.text(row, 'releaseDate'),
    };
  }

  private text(row: Row, field: string): string {
    const text = cleanText(cellIn(row, this.columns[field]!), false);
    return field !== 'artist' && isPlaceholder(text) ? '' : text;
  }
}
