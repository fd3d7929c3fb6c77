import { checkId } from './catalog/id.js';
import type { MutationUpdatePlaylistArgs } from './generated/schema.js';
import { keepValues, writtenPlaylist, type PlaylistContext } from './library/playlists.js';
import { openLibrary, type Row } from './library/stash.js';
import type { Done } from './read/stash.js';

export function request(ctx: PlaylistContext<MutationUpdatePlaylistArgs>): Done {
  const { input } = ctx.args;
  openLibrary(ctx);
  ctx.stash.action = 'update';
  ctx.stash.playlistId = checkId('id', input.id);
  return keepValues(ctx, input, Object.keys(input));
}

export function response(ctx: PlaylistContext): Row {
  return writtenPlaylist(ctx);
}
