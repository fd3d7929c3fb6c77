// What a client tells the store about its state. The store itself knows only the parts that every client has.
import { Copy } from './copy.js';
import { randomId } from './random-id.js';

export interface StoredState<Row extends object = object> {
  /** Changes when the store is cleared, so that a reply to an earlier request cannot fill it again. */
  readonly epoch: string;
  readonly copy: Copy<Row>;
  /** Where the next sync starts. Null stands for the beginning. */
  readonly cursor: string | null;
  readonly syncedAt: string | null;
  readonly pending: readonly object[];
  readonly refused: readonly object[];
}

/** A change of the state. It may run more than once, each time on what another tab has stored meanwhile. */
export type Step<State> = (state: State) => Partial<State>;

/** The header holds the small parts of a state that only its own client knows. It is stored inside the root. */
export interface Format<State extends StoredState, Header extends object = object> {
  /** The version that is written. Every earlier one is read too. */
  readonly version: number;
  blank(): State;
  headerOf(state: State): Header;
  /** `common` has a null cursor if a page of the copy was lost. `storedCursor` is the root's own. */
  stateOf(common: StoredState, header: Header, storedCursor: string | null): State;
  /** Whether an upgraded app wrote this header. */
  isNewer?(header: Header): boolean;
  /**
   * Splits what the API's answers have changed since `saved`, for a store that is too full to take it all: the queue,
   * which has shrunk and so still fits, and a step that adds the answers' rows.
   */
  splitAnswers(saved: State, current: State): { queue: Partial<State>; addRows: Step<State> };
}

export function emptyState<Row extends object>(): StoredState<Row> & { pending: []; refused: [] } {
  return { epoch: randomId(), copy: new Copy(), cursor: null, syncedAt: null, pending: [], refused: [] };
}

export function isBlank({ copy, cursor, pending, refused }: StoredState): boolean {
  return cursor === null && copy.pages.length + pending.length + refused.length === 0;
}
