import type { SharedState } from '../store/shared-state.js';
import { ask, CatalogError, type Send } from '../transport/ask.js';
import { withChanges, type Change } from './changes.js';
import type { Values } from './items.js';
import { getOperation, toChange, writeOperation } from './operations.js';
import { accept, amend, merge, refuse } from './queue/answers.js';
import { isFirstIn, type Queue, type QueuedEdit } from './queue/edit.js';
import type { State } from './state.js';

type Outcome = { changes: Change[]; settle: (queue: Queue) => Partial<Queue> };

/**
 * Sends the queue, an edit at a time. It goes on when the store is full. An answer that could not be stored is lost when
 * the app ends, so its edit is sent again, and may then come back as a `Conflict`.
 */
export class Sender {
  constructor(
    private readonly send: Send,
    private readonly state: SharedState<State>,
    private readonly merges: boolean,
    private readonly onChanges: (changes: Change[]) => void,
  ) {}

  /** Resolves to whether there may be more to send. */
  async sendFirst(): Promise<boolean> {
    let isResent = false;
    // From here on no tab folds anything into the edit. This also waits until the edit itself is stored, or taken back.
    await this.state.record(({ pending, isFirstSent }) => {
      isResent = isFirstSent;
      return { isFirstSent: pending.length > 0 };
    });
    const { pending, isFirstSent, epoch } = this.state.current;
    const [edit] = pending;
    if (!edit || !isFirstSent) return !!edit;

    const { changes, settle } = await this.deliver(edit, isResent);
    this.onChanges(changes);
    await this.state.record((state) => {
      if (state.epoch !== epoch) return {};
      const queue = isFirstIn(state, edit) ? { ...settle(state), isFirstSent: false } : {};
      return { ...queue, copy: withChanges(state.copy, changes) };
    });
    return this.state.current.pending.length > 0;
  }

  private async deliver(edit: QueuedEdit, isResent: boolean): Promise<Outcome> {
    const reply = await ask<Values>(this.send, writeOperation(edit));
    if (!(reply instanceof CatalogError)) {
      const change = toChange(edit.kind, edit.action === 'delete', reply);
      return { changes: [change], settle: (queue) => accept(queue, edit, change.row) };
    }
    const theirs = reply.errorType === 'Conflict' ? await this.fetchItem(edit) : undefined;
    const mended = (queue: Queue): Partial<Queue> | undefined =>
      theirs && this.merges ? merge(queue, edit, theirs.row, isResent) : amend(queue, edit, reply);
    return { changes: theirs ? [theirs] : [], settle: (queue) => mended(queue) ?? refuse(queue, edit, reply) };
  }

  /** The app needs the other side of a conflict, which `sync` may not show yet. */
  private async fetchItem({ kind, itemId }: QueuedEdit): Promise<Change | undefined> {
    const item = await ask<Values | null>(this.send, getOperation(kind, itemId));
    return item && !(item instanceof CatalogError) ? toChange(kind, false, item) : undefined;
  }
}
