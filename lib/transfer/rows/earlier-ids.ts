import { headerKey, isFirstHeader } from '../headers/header-names.js';
import { cleanText, listItems } from '../common/cell-text.js';
import type { Values } from '../common/fields.js';
import type { Naming, TrackRow } from '../common/source.js';
import type { Header, Row } from '../common/table.js';

// A track's id derives from its credit, title, album and duration. Where an earlier release read one of those otherwise,
// it stored the track under another id. This module repeats that reading, so that the same file adds no second track.

/** The one name that the first release took from a credit: all of it, or the first of a list. */
function wholeCredit(text: string, isPlural: boolean): string {
  const listed = listItems(text) ?? (isPlural ? text.replaceAll('\\,', ',').split(';') : [text]);
  return listed.map((name) => name.trim()).find(Boolean) ?? text;
}

/** The second release joined any version to the title, and never looked for an artist in it. */
export function alternativeNaming({ credit, values }: Naming, artist = credit, title: string): Naming | undefined {
  return artist === credit && title === values.title ? undefined : { credit: artist, values: { ...values, title } };
}

export class EarlierIds {
  /** The column that the first release took for each field. */
  private readonly columns: Partial<Record<string, number>> = {};
  /** Whether its header for artists, such as Artist Name(s), announced a list. */
  private readonly isPlural: boolean;

  constructor(private readonly header: Header) {
    const { names, matched, chosen } = header;
    for (const field of ['title', 'artist', 'album', 'duration']) {
      // Without a title or artist the file was refused, unless --column named it.
      const wasNamed = field === 'title' || field === 'artist' || chosen.includes(field);
      this.columns[field] = matched[field]?.find((column) => wasNamed || isFirstHeader(field, names[column] ?? ''));
    }
    this.isPlural = /artists|artistas|names|performers/.test(headerKey(names[this.columns.artist ?? -1] ?? ''));
  }

  /** What a row's id derives from, which does not depend on how its credit splits, and the first release's reading. */
  namingOf(row: Row, artist: string, title: string, values: Values): Pick<TrackRow, 'credit' | 'values' | 'former'> {
    const { header, columns, isPlural } = this;
    if (header.isExport) return { credit: artist, values };
    const credit = wholeCredit(artist, isPlural);
    const isRereadOtherwise = row.formerCells || columns.artist !== header.columns.artist?.[0];
    const reread = (field: string, now: Values[string] | undefined): Values[string] =>
      (isRereadOtherwise && cleanText((row.formerCells ?? row.cells)[columns[field] ?? -1], false)) || (now ?? null);
    const former = {
      credit: wholeCredit(String(reread('artist', artist)), isPlural),
      values: {
        title: reread('title', title),
        album: columns.album === undefined || values.album === null ? null : reread('album', values.album),
        duration: columns.duration === undefined ? 0 : (values.duration ?? 0),
      },
    };
    const isSame =
      former.credit === credit && Object.entries(former.values).every(([field, value]) => values[field] === value);
    return { credit, values, former: isSame ? undefined : former };
  }
}
