import { Copy } from '../store/copy.js';
import { isBlank } from '../store/format.js';
import type { SharedState } from '../store/shared-state.js';
import { ask, CatalogError, type Send } from '../transport/ask.js';
import { withChanges, type Change } from './changes.js';
import type { Row } from './items.js';
import { changesInEvent, changesInPage, syncOperation, type SyncPage } from './operations.js';
import type { State, Step } from './state.js';

/** A new copy on its way, for one whose cursor the API refused. The app goes on showing the old one. */
type Replacement = { of: State; copy: Copy<Row>; cursor: string | null };

/** Another tab may have moved the cursor on, or cleared the store. */
function isAtSamePoint(state: State, earlier: State): boolean {
  return state.epoch === earlier.epoch && state.cursor === earlier.cursor;
}

/** Brings the copy up to date, from events and from `sync`, a page at a time. */
export class Fetcher {
  private replacement?: Replacement;

  constructor(
    private readonly send: Send,
    private readonly state: SharedState<State>,
  ) {}

  /** While a new copy is being fetched, an event or a reply may be newer than its pages, so it gets those changes too. */
  addToReplacement(changes: Change[]): void {
    if (this.replacement) this.replacement.copy = withChanges(this.replacement.copy, changes);
  }

  async receive(eventData: unknown): Promise<void> {
    const changes = changesInEvent(eventData);
    this.addToReplacement(changes);
    await this.state.changeIfOpen(({ copy }) => ({ copy: withChanges(copy, changes) }));
  }

  /** Resolves to whether there is more to fetch. */
  async fetchPage(): Promise<boolean> {
    await this.state.refresh();
    const start = this.state.current;
    if (this.replacement && isAtSamePoint(start, this.replacement.of)) return this.continueReplacing(this.replacement);
    this.replacement = undefined;

    const page = await this.ask(start.cursor);
    if (!page) return this.startReplacing(start);
    const changes = changesInPage(page);
    const isStored = await this.advance(start, page, ({ copy }) => ({ copy: withChanges(copy, changes) }));
    if (!isStored) return !isBlank(this.state.current);
    return page.hasMore || this.checkFormerCursor();
  }

  /** Resolves to undefined if the cursor is refused: these are other tables, where the copy's versions mean nothing. */
  private async ask(cursor: string | null, limit?: number): Promise<SyncPage | undefined> {
    const page = await ask<SyncPage>(this.send, syncOperation(cursor, limit));
    if (!(page instanceof CatalogError)) return page;
    if (cursor === null || page.errorInfo?.field !== 'cursor') throw page;
    return undefined;
  }

  /** Resolves to false if the page has been overtaken. */
  private async advance(start: State, { cursor, hasMore }: SyncPage, step: Step): Promise<boolean> {
    const finished = hasMore ? {} : { syncedAt: new Date().toISOString() };
    let isStored = false;
    await this.state.change((state) => {
      isStored = isAtSamePoint(state, start);
      return isStored ? { ...step(state), cursor, ...finished } : {};
    });
    return isStored;
  }

  private async checkFormerCursor(): Promise<boolean> {
    const start = this.state.current;
    if (start.formerCursor === null) return false;
    if (!(await this.ask(start.formerCursor, 1))) return this.startReplacing(start);
    await this.state.change(() => ({ formerCursor: null }));
    return false;
  }

  private startReplacing(of: State): boolean {
    this.replacement = { of, copy: new Copy(), cursor: null };
    return true;
  }

  private async continueReplacing(replacement: Replacement): Promise<boolean> {
    const page = await this.ask(replacement.cursor);
    if (!page) return this.startReplacing(replacement.of);
    replacement.copy = withChanges(replacement.copy, changesInPage(page));
    replacement.cursor = page.cursor;
    if (page.hasMore) return true;

    const { of } = replacement;
    const swap = (start: State): Promise<boolean> =>
      this.advance(start, page, () => ({ copy: replacement.copy, formerCursor: null }));
    await swap(of).catch(async () => {
      // The store may have no room for both copies.
      await this.state.change((state) => (isAtSamePoint(state, of) ? { copy: new Copy(), cursor: null } : {}));
      return swap({ ...of, cursor: null });
    });
    this.replacement = undefined;
    return false;
  }
}
