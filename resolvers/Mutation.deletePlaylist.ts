import { checkId } from './catalog/id.js';
import type { MutationDeletePlaylistArgs } from './generated/schema.js';
import type { PlaylistContext } from './library/playlists.js';
import { openLibrary } from './library/stash.js';
import { raiseFailure } from './library/writes.js';
import type { Done } from './read/stash.js';

export function request(ctx: PlaylistContext<MutationDeletePlaylistArgs>): Done {
  openLibrary(ctx);
  ctx.stash.action = 'delete';
  ctx.stash.playlistId = checkId('id', ctx.args.id);
  ctx.stash.values = {};
  return {};
}

export function response(ctx: PlaylistContext): string {
  raiseFailure(ctx.stash);
  return ctx.stash.playlistId;
}
