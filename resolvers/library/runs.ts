// Where an add or a move puts its entries. `position.ts` explains stems, runs, tags and seats.
import { util } from '@aws-appsync/utils';
import { refuseInput } from '../catalog/errors.js';
import { entryKey } from './keys.js';
import { MAX_POSITION_LENGTH, stemBetween } from './position.js';
import { storedRow, type EntryRow, type LibraryContext, type LibraryStash } from './stash.js';

export type PlacingStash = LibraryStash & {
  playlistId: string;
  /** The id of the entry to go in front of, or ''. */
  before: string;
  /** Whether anything is to go into a new place. */
  needsGap: boolean;
  /** The position ahead of the gap, or '' at the front. `findGap` reads it. */
  lower: string;
};

export type NewEntry = { id: string; trackId: string };

export type SeatedEntry = NewEntry & Pick<EntryRow, 'seats'>;

export type AddContext<Args = unknown, Result = unknown> = LibraryContext<
  Args,
  PlacingStash & {
    entries: NewEntry[];
    entryKeys: string[];
    missing: SeatedEntry[];
    /** The run in which an earlier try at this call stored some of the entries. */
    earlierRun?: string;
  },
  Result
>;

export type MoveContext<Args = unknown, Result = unknown> = LibraryContext<
  Args,
  PlacingStash & { entryId: string },
  Result
>;

// A tag and a seat, and as much again for an entry that a resend fills in.
const ROOM_AFTER_STEM = 18;

export function newTag(): string {
  return util.autoId().slice(0, 8);
}

/** The position behind the gap, or '' at the end. A removed entry still has its position. */
export function upperPosition(stash: PlacingStash): string {
  const before = storedRow(stash, entryKey(stash.before)) as EntryRow | null;
  return before && before.playlistId === stash.playlistId ? before.position : '';
}

/** The stem and the tag. */
export function newRun(stash: PlacingStash): string {
  const stem = stemBetween(stash.lower, upperPosition(stash));
  if (stem.length + ROOM_AFTER_STEM > MAX_POSITION_LENGTH) {
    refuseInput('before', 'names a place that has been split too often. Name another entry, or leave it out.');
  }
  return stem + newTag();
}
