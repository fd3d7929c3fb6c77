import { util } from '@aws-appsync/utils';
import { refuseInput } from './catalog/errors.js';
import { checkId } from './catalog/id.js';
import type { ItemKey } from './catalog/item.js';
import { MAX_BATCH_ROWS } from './catalog/limits.js';
import { isAbsent } from './catalog/values.js';
import type { MutationAddToPlaylistArgs } from './generated/schema.js';
import { checkBefore, checkCount } from './library/input.js';
import { entryKey, playlistKey } from './library/keys.js';
import type { AddContext, NewEntry } from './library/runs.js';
import { openLibrary, type Row } from './library/stash.js';
import { selectedRelations } from './read/selection.js';
import { writtenRows } from './library/writes.js';
import type { Done } from './read/stash.js';

export function request(ctx: AddContext<MutationAddToPlaylistArgs>): Done {
  const { input } = ctx.args;
  openLibrary(ctx);
  ctx.stash.playlistId = checkId('playlistId', input.playlistId);
  ctx.stash.before = checkBefore(input.before);
  checkCount('entries', input.entries.length, MAX_BATCH_ROWS);
  const entries: NewEntry[] = [];
  const rowKeys: string[] = [];
  const tracks: ItemKey[] = [];
  for (const entry of input.entries) {
    const id = isAbsent(entry.id) ? util.autoId() : checkId('id', entry.id);
    if (rowKeys.indexOf(entryKey(id)) >= 0) refuseInput('entries', `repeats the id "${id}". Give each entry its own.`);
    entries.push({ id, trackId: checkId('trackId', entry.trackId) });
    rowKeys.push(entryKey(id));
    tracks.push({ kind: 'Track', id: entry.trackId });
  }

  ctx.stash.entries = entries;
  ctx.stash.entryKeys = rowKeys;
  ctx.stash.rowKeys = [
    playlistKey(input.playlistId),
    ...rowKeys,
    ...(ctx.stash.before ? [entryKey(ctx.stash.before)] : []),
  ];
  ctx.stash.keys = tracks;
  ctx.stash.relations = selectedRelations(ctx.info, 1);
  return {};
}

export function response(ctx: AddContext): Row[] {
  return writtenRows(ctx.stash, ctx.stash.entryKeys);
}
