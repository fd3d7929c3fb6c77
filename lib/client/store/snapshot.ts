// How a state is laid out in a store. Each page of the copy and each edit is a numbered record that never changes. One
// more value, the root, is stored under the bare name. It lists the records that count, and holds the small parts.
import type { Page } from './copy.js';
import type { Format, StoredState } from './format.js';
import { randomId } from './random-id.js';
import { parse, type Records } from './records.js';

export const LISTS = ['pages', 'pending', 'refused'] as const;

export type Numbers = Record<(typeof LISTS)[number], readonly number[]>;

/** The first release wrote none of the optional parts. */
interface Root extends Numbers {
  format: number;
  /** Makes the text of each root unlike that of any other. */
  stamp?: string;
  epoch?: string;
  cursor: string | null;
  syncedAt?: string | null;
  unused: readonly number[];
  nextNumber: number;
}

/** A root, and the state that it stands for. */
export interface Snapshot<State> {
  /** Null while the store has no root. */
  readonly text: string | null;
  readonly state: State;
  /** Whether an upgraded app wrote the root. */
  readonly isNewer?: boolean;
  /** The number of each of the state's records, in their order. */
  readonly numbers: Numbers;
  /** Records that no longer count, and may still be in the store. */
  readonly unused: readonly number[];
  readonly nextNumber: number;
}

export function recordsOf({ copy, pending, refused }: StoredState): Record<keyof Numbers, readonly object[]> {
  return { pages: copy.pages, pending, refused };
}

export function blankSnapshot<State>(state: State): Snapshot<State> {
  return { text: null, state, numbers: { pages: [], pending: [], refused: [] }, unused: [], nextNumber: 0 };
}

export function rootText<State extends StoredState>(
  format: Format<State>,
  { state, numbers, unused, nextNumber }: Omit<Snapshot<State>, 'text'>,
): string {
  const { epoch, cursor, syncedAt } = state;
  const parts = { epoch, cursor, syncedAt, ...format.headerOf(state), ...numbers, unused, nextNumber };
  return JSON.stringify({ format: format.version, stamp: randomId(), ...parts } satisfies Root);
}

/** Reads only the records that `known` lacks, and keeps the very lists of `known` that have not changed. */
export async function readSnapshot<State extends StoredState>(
  format: Format<State>,
  text: string,
  records: Records,
  known: Snapshot<State>,
): Promise<Snapshot<State>> {
  const unreadable = (): Error =>
    new Error(`"${records.name}" in the store is damaged or from a newer client. Remove that key to start afresh.`);
  const root = parse<Root>(text);
  if (!root || !(root.format <= format.version) || !LISTS.every((list) => Array.isArray(root[list])))
    throw unreadable();
  const { epoch = '', syncedAt = null, nextNumber } = root;
  const earlier = epoch === known.state.epoch ? known : blankSnapshot(format.blank());
  const numbers = { ...earlier.numbers };
  const lists = recordsOf(earlier.state);
  const lost: number[] = [];

  for (const list of LISTS) {
    if (root[list].join() === numbers[list].join()) continue;
    const held = new Map(numbers[list].map((number, position) => [number, lists[list][position]]));
    const read = await Promise.all(root[list].map(async (number) => held.get(number) ?? (await records.read(number))));
    lost.push(...root[list].filter((_, position) => !read[position]));
    if (list !== 'pages' && !read.every(Boolean)) throw unreadable();
    numbers[list] = root[list].filter((_, position) => read[position]);
    lists[list] = read.filter((record) => !!record);
  }

  const { pages, pending, refused } = lists;
  const copy = earlier.state.copy.withPages(pages as Page<object>[]);
  // A sync from the beginning makes up for a lost page.
  const cursor = lost.length === 0 ? root.cursor : null;
  const state = format.stateOf({ epoch, copy, cursor, syncedAt, pending, refused }, root, root.cursor);
  return { text, state, isNewer: format.isNewer?.(root), numbers, unused: [...root.unused, ...lost], nextNumber };
}
