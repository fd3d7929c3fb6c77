// The server's items as last heard of. They are kept in small pages, so that a change rewrites one page in the store.
import { keyOf, splitKey, type Kind, type Row } from '../catalog/items.js';

// Even with the longest biographies, a page stays well under the 2 MB that Android can read as one value.
const ROWS_PER_PAGE = 50;

export type Page = Readonly<Record<string, Row>>;

/** What the API has said about one item. */
export type Change = { kind: Kind; row: Row };

/** Which page holds each key. Copies that descend from each other share one, and it follows the copy that asks. */
type Directory = { pages: readonly Page[]; positions: Map<string, number> };

/** One version can come again with more fields, after an upgrade of the app. */
function supersedes(row: Row, held: Row): boolean {
  return row.version === held.version ? Object.keys(row).some((field) => !(field in held)) : row.version > held.version;
}

function changedPositions(before: readonly Page[], after: readonly Page[]): number[] {
  const positions = [];
  const count = before === after ? 0 : Math.max(before.length, after.length);
  for (let position = 0; position < count; position++) {
    if (before[position] !== after[position]) positions.push(position);
  }
  return positions;
}

/** Never changes: a merge gives another copy. */
export class Copy {
  constructor(
    readonly pages: readonly Page[] = [],
    private readonly directory: Directory = { pages: [], positions: new Map() },
  ) {}

  withPages(pages: readonly Page[]): Copy {
    return pages === this.pages ? this : new Copy(pages, this.directory);
  }

  find(key: string): Row | undefined {
    return this.pages[this.positions().get(key) ?? -1]?.[key];
  }

  /** The highest version wins. A tombstone is a row like any other, so a late event cannot bring its item back. */
  merge(changes: readonly Change[]): Copy {
    const positions = this.positions();
    let { pages } = this;
    for (const { kind, row } of changes) {
      const key = keyOf(kind, row.id);
      let position = positions.get(key);
      const held = pages[position ?? -1]?.[key];
      if (held && !supersedes(row, held)) continue;
      if (position === undefined) {
        const last = pages[pages.length - 1];
        position = last && Object.keys(last).length < ROWS_PER_PAGE ? pages.length - 1 : pages.length;
        positions.set(key, position);
      }
      const merged = pages === this.pages ? [...pages] : (pages as Page[]);
      if (merged[position] === this.pages[position]) merged[position] = { ...merged[position] };
      (merged[position] as Record<string, Row>)[key] = row;
      pages = this.directory.pages = merged;
    }
    return this.withPages(pages);
  }

  /** The keys whose rows may differ from those of the other copy, each with its place in this one, if it has one. */
  keysChangedSince({ pages: earlier }: Copy): Map<string, number | undefined> {
    const places = new Map<string, number | undefined>();
    for (const position of changedPositions(earlier, this.pages)) {
      const [before = {}, after = {}] = [earlier[position], this.pages[position]];
      for (const key in before) if (!(key in after) && !places.has(key)) places.set(key, undefined);
      Object.keys(after).forEach((key, offset) => {
        if (after[key] !== before[key]) places.set(key, position * ROWS_PER_PAGE + offset);
      });
    }
    return places;
  }

  changesSince(earlier: Copy): Change[] {
    return [...this.keysChangedSince(earlier).keys()].flatMap((key) => {
      const row = this.find(key);
      return row ? [{ kind: splitKey(key)[0], row }] : [];
    });
  }

  private positions(): Map<string, number> {
    const { pages, positions } = this.directory;
    const changed = changedPositions(pages, this.pages);
    for (const position of changed) for (const key in pages[position]) positions.delete(key);
    for (const position of changed) for (const key in this.pages[position]) positions.set(key, position);
    this.directory.pages = this.pages;
    return positions;
  }
}
