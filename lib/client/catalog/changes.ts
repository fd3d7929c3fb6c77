// How what the API says about items enters the copy.
import type { Copy } from '../store/copy.js';
import { keyOf, splitKey, type Kind, type Row } from './items.js';

/** What the API has said about one item. */
export type Change = { kind: Kind; row: Row };

/** One version can come again with more fields, after an upgrade of the app. */
function supersedes(row: Row, held: Row): boolean {
  return row.version === held.version ? Object.keys(row).some((field) => !(field in held)) : row.version > held.version;
}

/** The highest version wins. A tombstone is a row like any other, so a late event cannot bring its item back. */
export function withChanges(copy: Copy<Row>, changes: readonly Change[]): Copy<Row> {
  const rows = changes.map(({ kind, row }) => [keyOf(kind, row.id), row] as const);
  return copy.withRows(rows, supersedes);
}

export function changesBetween(earlier: Copy<Row>, copy: Copy<Row>): Change[] {
  return [...copy.keysChangedSince(earlier).keys()].flatMap((key) => {
    const row = copy.find(key);
    return row ? [{ kind: splitKey(key)[0], row }] : [];
  });
}
