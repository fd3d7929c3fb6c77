import { runtime } from '@aws-appsync/utils';
import { idsIn, isLive, type Item } from './catalog/item.js';
import type { ReferenceContext } from './read/reference.js';
import type { Done } from './read/stash.js';

/** A batch keeps the order of its keys. */
function liveArtists(ctx: ReferenceContext): Item[] {
  const artists = (ctx.source?.featuredArtists as Item[] | undefined) ?? ctx.stash.items ?? [];
  return artists.filter((artist) => isLive(artist));
}

export function request(ctx: ReferenceContext): Done {
  const ids = idsIn(ctx.source?.featuredArtistIds);
  if (ids.length === 0 || ctx.source?.featuredArtists) runtime.earlyReturn(liveArtists(ctx));
  ctx.stash.keys = ids.map((id) => ({ kind: 'Artist', id }));
  return {};
}

export function response(ctx: ReferenceContext): Item[] {
  return liveArtists(ctx);
}
