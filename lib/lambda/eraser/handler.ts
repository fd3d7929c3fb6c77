// Removes more rows than a pipeline can: the entries of a deleted playlist, or a whole library.
import { setTimeout } from 'node:timers/promises';
import type { EraseAnswer, EraseRequest } from '../../../resolvers/library/invocation.js';
import { LibraryRows, type RowKeys } from './library-rows.js';

// AppSync waits 30 seconds for an erasure, and the caller then asks again. Nobody waits for a sweep.
const ERASING_MS = 15_000;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2000;

/** Resolves to whether no rows are left. What DynamoDB leaves undone is found again, after a pause. */
async function removeAll(rows: LibraryRows, find: () => Promise<RowKeys[]>, deadline: number): Promise<boolean> {
  let pauseMs = FIRST_PAUSE_MS;
  for (let found = await find(); found.length > 0; found = await find()) {
    if (Date.now() > deadline) return false;
    if (await rows.remove(found)) {
      pauseMs = FIRST_PAUSE_MS;
    } else {
      await setTimeout(pauseMs);
      pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS);
    }
  }
  return true;
}

/** A late or repeated sweep must spare a playlist that was made anew, with the same id, after an erasure. */
function sweep(rows: LibraryRows, playlistId: string): Promise<boolean> {
  const find = async (): Promise<RowKeys[]> => {
    const entries = await rows.someEntries(playlistId);
    return entries.length > 0 && (await rows.isDeleted(playlistId)) ? entries : [];
  };
  return removeAll(rows, find, Infinity);
}

/**
 * Rows vanish without tombstones, so a cursor is good only while the time of erasure stays the same. That time is
 * written first, in case this is cut short, and again at the end, for a device that has synced in between.
 */
async function erase(rows: LibraryRows): Promise<boolean> {
  await rows.markErased();
  const isEmpty = await removeAll(rows, () => rows.someRows(), Date.now() + ERASING_MS);
  await rows.markErased();
  return isEmpty;
}

export async function handler({ listener, playlistId }: EraseRequest): Promise<EraseAnswer> {
  const rows = new LibraryRows(listener);
  const isDone = await (playlistId ? sweep(rows, playlistId) : erase(rows));
  return { isDone, removed: rows.removed };
}
