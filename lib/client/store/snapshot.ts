// The stored format. Each page and each edit is a numbered record that never changes, and one root value lists the
// records that count. Format 1 lacks the optional parts of the root, and is read as it is.
import type { Page } from './copy.js';
import { randomId } from '../catalog/items.js';
import { SELECTED_FIELDS } from '../catalog/operations.js';
import type { QueuedEdit, RefusedEdit } from '../catalog/queue/edit.js';
import { blankState, type State } from '../catalog/state.js';
import { parse, type Records } from './records.js';

const FORMAT = 2;
const FIELDS = Object.values(SELECTED_FIELDS).join(' ');
export const LISTS = ['pages', 'pending', 'refused'] as const;

export type Numbers = Record<(typeof LISTS)[number], readonly number[]>;

interface Root extends Numbers {
  format: number;
  /** Makes the text of each root unlike that of any other. */
  stamp?: string;
  epoch?: string;
  fields: string;
  cursor: string | null;
  formerCursor?: string | null;
  syncedAt?: string | null;
  /** 0 or 1, which have one length, so that a full store can still take the change. */
  isFirstSent?: number;
  unused: readonly number[];
  nextNumber: number;
}

/** A root, and the state that it stands for. */
export interface Snapshot {
  readonly text: string | null;
  readonly state: State;
  /** Whether the client that wrote the root knows more fields than this one. */
  readonly isNewer?: boolean;
  /** The number of each of the state's records, in their order. */
  readonly numbers: Numbers;
  /** Records that no longer count, and may still be in the store. */
  readonly unused: readonly number[];
  readonly nextNumber: number;
}

export function recordsOf({ copy, pending, refused }: State): Record<keyof Numbers, readonly object[]> {
  return { pages: copy.pages, pending, refused };
}

export function blankSnapshot(state = blankState()): Snapshot {
  return { text: null, state, numbers: { pages: [], pending: [], refused: [] }, unused: [], nextNumber: 0 };
}

export function rootText({ state, numbers, unused, nextNumber }: Omit<Snapshot, 'text'>): string {
  const { epoch, cursor, formerCursor, syncedAt } = state;
  const progress = { cursor, formerCursor, syncedAt, isFirstSent: Number(state.isFirstSent) };
  const root: Root = {
    format: FORMAT,
    stamp: randomId(),
    epoch,
    fields: FIELDS,
    ...progress,
    ...numbers,
    unused,
    nextNumber,
  };
  return JSON.stringify(root);
}

/** Reads only the records that `known` lacks, and keeps the very lists of `known` that have not changed. */
export async function readSnapshot(name: string, text: string, records: Records, known: Snapshot): Promise<Snapshot> {
  const unreadable = (): Error =>
    new Error(`"${name}" in the store is damaged or from a newer client. Remove that key to start afresh.`);
  const root = parse<Root>(text);
  if (!root || ![1, FORMAT].includes(root.format) || !LISTS.every((list) => Array.isArray(root[list])))
    throw unreadable();
  const { epoch = '', syncedAt = null, isFirstSent = 1, nextNumber } = root;
  const earlier = epoch === known.state.epoch ? known : blankSnapshot();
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

  // A sync from the beginning makes up for a lost page, and fetches the fields that an upgraded app adds.
  const isWhole = lost.length === 0 && root.fields === FIELDS;
  const state: State = {
    epoch,
    copy: earlier.state.copy.withPages(lists.pages as Page[]),
    cursor: isWhole ? root.cursor : null,
    formerCursor: root.formerCursor ?? (isWhole ? null : root.cursor),
    syncedAt,
    pending: lists.pending as QueuedEdit[],
    isFirstSent: !!isFirstSent && lists.pending.length > 0,
    refused: lists.refused as RefusedEdit[],
  };
  const isNewer = root.fields.length > FIELDS.length;
  return { text, state, isNewer, numbers, unused: [...root.unused, ...lost], nextNumber };
}
