import type { Copy } from '../store/copy.js';
import type { SharedState } from '../store/shared-state.js';
import { ask, CatalogError, type Send } from '../transport/ask.js';
import { fetchItems, ITEMS_PER_REQUEST, namedItemKeys, tidied } from './named-items.js';
import { rowsFor, syncOperation, type LibraryPage } from './operations.js';
import { heldItem, withRows, type LibraryState, type Row } from './state.js';

const DAY_MS = 86_400_000;

/** Whether another tab has stored a page or an answer since. What that stored may be newer than this tab's page. */
function hasMovedOn(state: LibraryState, start: LibraryState): boolean {
  return (['epoch', 'cursor', 'answerId'] as const).some((part) => state[part] !== start[part]);
}

function withoutLibrary(copy: Copy<Row>): Copy<Row> {
  return copy.filter(({ type }) => type === 'item');
}

/** Brings a library up to date: first its changes, a page at a time, and then the catalog items that it names. */
export class LibraryFetcher {
  private hasAllChanges = false;
  /** The items that the catalog lacked when this client last asked. */
  private readonly knownMissing = new Set<string>();

  constructor(
    private readonly send: Send,
    private readonly state: SharedState<LibraryState>,
  ) {}

  /** A deleted item may have been restored, so the next pass asks for those again. */
  recheckMissing(): void {
    this.knownMissing.clear();
  }

  /** Resolves to whether there is more to fetch. */
  async fetchPage(): Promise<boolean> {
    const { hasAllChanges } = this;
    // After a failure, and after the last round, the next pass starts with the changes again.
    this.hasAllChanges = false;
    await this.state.refresh();
    const start = this.state.current;
    // Without a cursor, the store has been cleared since the last round.
    if (hasAllChanges && start.cursor !== null) return (this.hasAllChanges = await this.fetchSomeItems(start));
    this.hasAllChanges = await this.fetchChanges(start);
    return true;
  }

  /** Resolves to whether that was the last page. */
  private async fetchChanges(start: LibraryState): Promise<boolean> {
    const page = await ask<LibraryPage>(this.send, syncOperation(start.cursor));
    const isRefused = page instanceof CatalogError;
    if (isRefused && (start.cursor === null || page.errorInfo?.field !== 'cursor')) throw page;
    let isLast = false;
    await this.state.change((state) => {
      isLast = false;
      if (hasMovedOn(state, start)) return {};
      // The library was erased, or this is another table. So a sync from the beginning keeps no earlier row either.
      if (isRefused) return { copy: withoutLibrary(state.copy), cursor: null };
      const copy = start.cursor === null ? withoutLibrary(state.copy) : state.copy;
      isLast = !page.hasMore;
      return { copy: withRows(copy, rowsFor(copy, page)), cursor: page.cursor };
    });
    return isLast;
  }

  /** Resolves to whether there may be more. */
  private async fetchSomeItems(start: LibraryState): Promise<boolean> {
    const wanted = [...namedItemKeys(start)].filter((key) => this.isWanted(start, key));
    const rows = wanted.length > 0 ? await fetchItems(this.send, wanted.slice(0, ITEMS_PER_REQUEST)) : [];
    const isLast = rows.length === wanted.length;
    await this.state.change((state) => {
      if (state.epoch !== start.epoch) return {};
      const copy = withRows(state.copy, rows);
      return isLast ? { copy: tidied({ ...state, copy }), syncedAt: new Date().toISOString() } : { copy };
    });
    for (const [key, row] of rows) if (row.type === 'item' && !row.item) this.knownMissing.add(key);
    return !isLast;
  }

  private isWanted({ copy }: LibraryState, key: string): boolean {
    const held = heldItem(copy, key);
    // The device's clock may also have been put back.
    if (!held || Math.abs(Date.now() - held.fetchedAt) >= DAY_MS) return true;
    return !held.item && !this.knownMissing.has(key);
  }
}
