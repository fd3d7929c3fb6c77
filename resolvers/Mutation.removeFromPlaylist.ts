import type { MutationRemoveFromPlaylistArgs } from './generated/schema.js';
import { checkIds } from './library/input.js';
import { entryKey } from './library/keys.js';
import { openLibrary, type LibraryContext } from './library/stash.js';
import { raiseFailure } from './library/writes.js';
import type { Done } from './read/stash.js';

type RemoveContext = LibraryContext<MutationRemoveFromPlaylistArgs, { ids: string[] }>;

export function request(ctx: RemoveContext): Done {
  openLibrary(ctx);
  ctx.stash.ids = checkIds(ctx.args.ids);
  ctx.stash.rowKeys = ctx.stash.ids.map((id) => entryKey(id));
  return {};
}

export function response(ctx: RemoveContext): string[] {
  raiseFailure(ctx.stash);
  return ctx.stash.ids;
}
