import { util } from '@aws-appsync/utils';
import { checkId } from './catalog/id.js';
import { isAbsent } from './catalog/values.js';
import type { MutationCreatePlaylistArgs } from './generated/schema.js';
import { keepValues, writtenPlaylist, type PlaylistContext } from './library/playlists.js';
import { PLAYLIST_RULES } from './library/rules.js';
import { openLibrary, type Row } from './library/stash.js';
import type { Done } from './read/stash.js';

export function request(ctx: PlaylistContext<MutationCreatePlaylistArgs>): Done {
  const { input } = ctx.args;
  openLibrary(ctx);
  ctx.stash.action = 'create';
  ctx.stash.playlistId = isAbsent(input.id) ? util.autoId() : checkId('id', input.id);
  return keepValues(ctx, input, Object.keys(PLAYLIST_RULES));
}

export function response(ctx: PlaylistContext): Row {
  return writtenPlaylist(ctx);
}
