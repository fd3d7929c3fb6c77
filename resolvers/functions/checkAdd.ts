// Refuses an add that cannot be stored, and otherwise works out which of its entries are missing.
//
// A batch can be stored in part. Each entry therefore records its call's run and its own seat, and a resend that finds
// one of them seats the missing entries in that same run.
import { raise } from '../catalog/errors.js';
import { refuseMissing } from '../library/input.js';
import { itemFor } from '../library/items.js';
import { entryKey, playlistKey } from '../library/keys.js';
import { seatOf } from '../library/position.js';
import type { AddContext, NewEntry, SeatedEntry } from '../library/runs.js';
import { liveRow, storedRow, type EntryRow } from '../library/stash.js';
import type { Done } from '../read/stash.js';

function check(ctx: AddContext, entry: NewEntry, stored: EntryRow | null): void {
  const { id, trackId } = entry;
  if (!stored && !itemFor(ctx.stash, { kind: 'Track', id: trackId })) refuseMissing('trackId', 'Track', trackId);
  if (stored && (stored.playlistId !== ctx.stash.playlistId || stored.trackId !== trackId)) {
    const message = `Entry "${id}" already exists with another playlist or track. Use another id.`;
    raise({ type: 'Conflict', message, info: { field: 'id', id } });
  }
}

export function request(): { payload: null } {
  return { payload: null };
}

export function response(ctx: AddContext): Done {
  const { entries, playlistId } = ctx.stash;
  if (!liveRow(ctx.stash, playlistKey(playlistId))) refuseMissing('playlistId', 'Playlist', playlistId);
  const missing: SeatedEntry[] = [];
  let index = 0;
  for (const entry of entries) {
    const stored = storedRow(ctx.stash, entryKey(entry.id)) as EntryRow | null;
    const seats = seatOf(index) + seatOf(entries.length - 1);
    check(ctx, entry, stored);
    if (!stored) missing.push({ ...entry, seats });
    else if (stored.seats === seats) ctx.stash.earlierRun = stored.run;
    index += 1;
  }
  ctx.stash.missing = missing;
  ctx.stash.needsGap = missing.length > 0 && !ctx.stash.earlierRun;
  return {};
}
