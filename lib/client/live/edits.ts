// What the edits of every client have in common.
import { randomId } from '../store/random-id.js';
import { CatalogError, type Values } from '../transport/ask.js';

export interface EditStamp {
  /** Names the edit, for settling it if it is refused. */
  readonly editId: string;
  /** By the device's clock. */
  readonly madeAt: string;
}

export type Refusal = Readonly<Pick<CatalogError, 'errorType' | 'message' | 'errorInfo'>>;

// Far above any valid edit. A larger one could fail on its way to the API forever, and hold up the queue.
const MAX_EDIT_LENGTH = 100_000;

export function newStamp(): EditStamp {
  return { editId: randomId(), madeAt: new Date().toISOString() };
}

/** The values as they will be read back from the store, so that a resent edit is the same edit. */
export function asStored(values: object): Values {
  const text = JSON.stringify(values);
  if (text.length > MAX_EDIT_LENGTH) {
    throw new CatalogError('BadRequest', `The edit has ${text.length} characters. Shorten its text.`);
  }
  return JSON.parse(text, (_, value: unknown) => Object.freeze(value)) as Values;
}

export function badRequest(field: string, problem: string): CatalogError {
  return new CatalogError('BadRequest', problem, { field });
}

export function requireRefused<Edit extends EditStamp>(refused: readonly Edit[], editId: string): Edit {
  const edit = refused.find((candidate) => candidate.editId === editId);
  if (edit) return edit;
  throw new CatalogError('NotFound', `"${editId}" is not a refused edit. Take an editId from refused().`, { editId });
}

/** Tells the app of the edits that it lost when the user or another tab cleared the store. */
export function reportLostEdits(edits: readonly object[], onError: (error: Error) => void): void {
  const message = `The store was cleared, and with it the edits that were waiting to be sent: ${edits.length}.`;
  if (edits.length > 0) onError(new CatalogError('StoreCleared', message, { edits }));
}
