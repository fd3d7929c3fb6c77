// The catalog items that entries and likes name: which they are, and how they are put in place.
import type { Item, ItemKey } from '../catalog/item.js';
import type { Kind } from '../catalog/kinds.js';
import type { ItemKind } from '../generated/schema.js';
import { withRelated } from '../read/related.js';
import type { LibraryStash, Row } from './stash.js';

export const CATALOG_KINDS: Record<ItemKind, Kind> = { ARTIST: 'Artist', ALBUM: 'Album', TRACK: 'Track' };

/** A handler may return 5 MB, and the items themselves can take half of that. */
const BYTES_FOR_RELATED = 2000000;

export function itemKeyOf(row: Row): ItemKey | null {
  if (row.type === 'entry') return { kind: 'Track', id: row.trackId };
  return row.type === 'like' ? { kind: CATALOG_KINDS[row.kind], id: row.itemId } : null;
}

/** The item as it was read, tombstone or not. */
export function itemFor(stash: LibraryStash, key: ItemKey | null): Item | null {
  if (!key) return null;
  for (const item of stash.items ?? []) if (item.id === key.id && item.kind === key.kind) return item;
  return null;
}

/** The rows, each with its item as `target` where it names one and that was read. */
export function withItems(rows: Row[], stash: LibraryStash): Row[] {
  // One for each row, even of the same track, since every copy counts toward the size of the answer.
  const items: Item[] = [];
  for (const row of rows) items.push(itemFor(stash, itemKeyOf(row)) ?? ({} as Item));
  const linked = withRelated(items, stash, BYTES_FOR_RELATED);
  return rows.map((row, index) => (linked[index]?.id ? { ...row, target: linked[index] } : row));
}
