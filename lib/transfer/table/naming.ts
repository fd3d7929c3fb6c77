import type { Values } from '../fields.js';
import type { TrackRow } from '../import/source.js';
import { cleanText, listItems } from './cell-text.js';
import type { Row, Table } from './table.js';

/** The one name that the first release took from a credit: all of it, or the first of a list. */
function wholeCredit(text: string, isPlural: boolean): string {
  const listed = listItems(text) ?? (isPlural ? text.replaceAll('\\,', ',').split(';') : [text]);
  return listed.map((name) => name.trim()).find(Boolean) ?? text;
}

/**
 * What a row's id derives from. It does not depend on how the credit splits, so that a file which the first release
 * imported gives the same ids. Where a cell is now read differently, the former reading goes along.
 */
export function namingOf(
  { header }: Table,
  row: Row,
  artist: string,
  title: string,
  values: Values,
): Pick<TrackRow, 'credit' | 'values' | 'former'> {
  if (header.isExport) return { credit: artist, values };
  const { columns, isPlural } = header.former;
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
