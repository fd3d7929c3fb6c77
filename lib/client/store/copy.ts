// The server's rows as last heard of, by key. They are kept in small pages, so that a change rewrites one page in the
// store. A copy never changes: a change gives a new copy, which shares every page that it did not touch. So two copies
// are compared by looking only into the pages that are not the very same object.

// Even with the longest biographies, a page stays well under the 2 MB that Android can read as one value.
const ROWS_PER_PAGE = 50;

export type Page<Row> = Readonly<Record<string, Row>>;

/**
 * The number of the page that holds each key. Building it is costly, so copies that descend from each other share one,
 * and it is brought in line with whichever copy is asked.
 */
type Directory<Row> = { pages: readonly Page<Row>[]; pageNumbers: Map<string, number> };

function changedPages(before: readonly object[], after: readonly object[]): number[] {
  const numbers = [];
  const count = before === after ? 0 : Math.max(before.length, after.length);
  for (let number = 0; number < count; number++) if (before[number] !== after[number]) numbers.push(number);
  return numbers;
}

export class Copy<Row extends object> {
  constructor(
    readonly pages: readonly Page<Row>[] = [],
    private readonly directory: Directory<Row> = { pages: [], pageNumbers: new Map() },
  ) {}

  withPages(pages: readonly Page<Row>[]): Copy<Row> {
    return pages === this.pages ? this : new Copy(pages, this.directory);
  }

  find(key: string): Row | undefined {
    return this.pages[this.pageNumbers().get(key) ?? -1]?.[key];
  }

  /** Adds each row whose key is new, and each that supersedes the row which is held. */
  withRows(rows: readonly (readonly [string, Row])[], supersedes: (row: Row, held: Row) => boolean): Copy<Row> {
    const pageNumbers = this.pageNumbers();
    let { pages } = this;
    for (const [key, row] of rows) {
      let number = pageNumbers.get(key);
      const held = pages[number ?? -1]?.[key];
      if (held && !supersedes(row, held)) continue;
      if (number === undefined) {
        const last = pages[pages.length - 1];
        number = last && Object.keys(last).length < ROWS_PER_PAGE ? pages.length - 1 : pages.length;
        pageNumbers.set(key, number);
      }
      const changed = pages === this.pages ? [...pages] : (pages as Page<Row>[]);
      if (changed[number] === this.pages[number]) changed[number] = { ...changed[number] };
      (changed[number] as Record<string, Row>)[key] = row;
      pages = this.directory.pages = changed;
    }
    return this.withPages(pages);
  }

  /** Keeps only the rows that pass, and no page that is left empty. */
  filter(keeps: (row: Row, key: string) => boolean): Copy<Row> {
    const pages = this.pages.flatMap((page) => {
      const keys = Object.keys(page);
      const kept = keys.filter((key) => keeps(page[key] as Row, key));
      if (kept.length === keys.length) return [page];
      return kept.length > 0 ? [Object.fromEntries(kept.map((key) => [key, page[key] as Row]))] : [];
    });
    return changedPages(this.pages, pages).length > 0 ? this.withPages(pages) : this;
  }

  /**
   * The keys whose rows may differ from those of the other copy. Each comes with its ordinal, a number that sorts this
   * copy's rows in their stored order, or with undefined if the row is gone.
   */
  keysChangedSince({ pages: earlier }: Copy<Row>): Map<string, number | undefined> {
    const ordinals = new Map<string, number | undefined>();
    for (const number of changedPages(earlier, this.pages)) {
      const [before = {}, after = {}] = [earlier[number], this.pages[number]];
      for (const key in before) if (!(key in after) && !ordinals.has(key)) ordinals.set(key, undefined);
      Object.keys(after).forEach((key, offset) => {
        if (after[key] !== before[key]) ordinals.set(key, number * ROWS_PER_PAGE + offset);
      });
    }
    return ordinals;
  }

  private pageNumbers(): Map<string, number> {
    const { pages, pageNumbers } = this.directory;
    const changed = changedPages(pages, this.pages);
    for (const number of changed) for (const key in pages[number]) pageNumbers.delete(key);
    for (const number of changed) for (const key in this.pages[number]) pageNumbers.set(key, number);
    this.directory.pages = this.pages;
    return pageNumbers;
  }
}
