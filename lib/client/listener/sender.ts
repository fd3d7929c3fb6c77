// Sends a library's queue, an edit at a time. Edits never conflict, so an answer only takes its edit off the queue and
// puts its rows into the copy. It goes on when the store is full.
import { randomId } from '../store/random-id.js';
import type { SharedState } from '../store/shared-state.js';
import { ask, CatalogError, type Send } from '../transport/ask.js';
import { deletes, type LibraryEdit } from './edits.js';
import { changesInReply, rowsFor, writeOperation } from './operations.js';
import { withRows, type LibraryState } from './state.js';

/** A create or a move that finds nothing came after a deletion, which wins. That is no refusal. */
function isOvertakenByDeletion({ action }: LibraryEdit, { errorType }: CatalogError): boolean {
  return errorType === 'NotFound' && (action === 'createPlaylist' || action === 'moveEntry');
}

function refuse({ pending, refused }: LibraryState, edit: LibraryEdit, reply: CatalogError): Partial<LibraryState> {
  const rest = pending.slice(1);
  if ('playlistId' in edit && deletes(rest, edit.playlistId)) return { pending: rest };
  const { errorType, message, errorInfo } = reply;
  const error = { errorType, message, errorInfo };
  if (edit.action === 'addToPlaylist' && errorInfo?.field === 'trackId') {
    // One track that never existed must not take the others of its call with it.
    const bad = edit.entries.filter(({ trackId }) => trackId === errorInfo.id);
    const good = edit.entries.filter((entry) => !bad.includes(entry));
    if (bad[0] && good[0]) {
      const part = { ...edit, editId: bad[0].id, entries: bad, error };
      return { pending: [{ ...edit, entries: good }, ...rest], refused: [...refused, part] };
    }
  }
  return { pending: rest, refused: [...refused, { ...edit, error }] };
}

function settle(state: LibraryState, edit: LibraryEdit, reply: unknown): Partial<LibraryState> {
  const isError = reply instanceof CatalogError;
  if (isError && !isOvertakenByDeletion(edit, reply)) return refuse(state, edit, reply);
  const rows = rowsFor(state.copy, changesInReply(edit, isError ? null : reply));
  return { pending: state.pending.slice(1), copy: withRows(state.copy, rows) };
}

/** Resolves to whether there may be more to send. */
export async function sendFirst(send: Send, shared: SharedState<LibraryState>): Promise<boolean> {
  let stored = shared.current;
  // This waits until every edit so far is stored or taken back, and takes in what other tabs have stored.
  await shared.record((state) => ((stored = state), {}));
  // A step may run again later, so its result is copied now.
  const start = stored;
  const [edit] = start.pending;
  if (!edit) return shared.hasEdits();

  const reply = await ask(send, writeOperation(edit));
  const answerId = randomId();
  await shared.record((state) => {
    // The store was cleared, or another tab has sent this edit too and had its answer first.
    if (state.epoch !== start.epoch || state.answerId !== start.answerId) return {};
    // If another tab has synced meanwhile, this reply may be older than its pages. Going back makes a sync repeat them.
    return { ...settle(state, edit, reply), answerId, cursor: start.cursor };
  });
  return shared.hasEdits();
}
