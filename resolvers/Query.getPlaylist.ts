import { isId } from './catalog/id.js';
import type { QueryGetPlaylistArgs } from './generated/schema.js';
import { playlistKey } from './library/keys.js';
import { toPlaylist } from './library/playlists.js';
import { liveRow, openLibrary, type LibraryContext, type Row } from './library/stash.js';
import type { Done } from './read/stash.js';

export function request(ctx: LibraryContext<QueryGetPlaylistArgs>): Done {
  openLibrary(ctx);
  if (isId(ctx.args.id)) ctx.stash.rowKeys = [playlistKey(ctx.args.id)];
  return {};
}

export function response(ctx: LibraryContext<QueryGetPlaylistArgs>): Row | null {
  const row = liveRow(ctx.stash, playlistKey(ctx.args.id));
  return row ? toPlaylist(row) : null;
}
