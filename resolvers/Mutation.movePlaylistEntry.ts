import { checkId } from './catalog/id.js';
import type { MutationMovePlaylistEntryArgs } from './generated/schema.js';
import { checkBefore } from './library/input.js';
import { entryKey } from './library/keys.js';
import type { MoveContext } from './library/runs.js';
import { liveRow, openLibrary, type Row } from './library/stash.js';
import { raiseFailure } from './library/writes.js';
import type { Done } from './read/stash.js';

export function request(ctx: MoveContext<MutationMovePlaylistEntryArgs>): Done {
  openLibrary(ctx);
  const id = checkId('id', ctx.args.id);
  const before = checkBefore(ctx.args.before);
  ctx.stash.entryId = id;
  ctx.stash.before = before;
  ctx.stash.rowKeys = [entryKey(id), entryKey(before || id)];
  return {};
}

export function response(ctx: MoveContext): Row | null {
  raiseFailure(ctx.stash);
  return liveRow(ctx.stash, entryKey(ctx.stash.entryId));
}
