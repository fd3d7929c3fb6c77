import { PLAYLISTS } from './library/keys.js';
import { startList, type ListContext, type RowPage } from './library/lists.js';
import { toPlaylist } from './library/playlists.js';
import { finishPage } from './read/page.js';
import type { Done } from './read/stash.js';

export function request(ctx: ListContext): Done {
  return startList(ctx, PLAYLISTS, false);
}

export function response(ctx: ListContext): RowPage {
  return { items: ctx.stash.rows.map((row) => toPlaylist(row)), nextToken: finishPage(ctx).nextToken };
}
