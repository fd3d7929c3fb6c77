import { startLikes, type LikeContext } from './library/likes.js';
import { raiseFailure } from './library/writes.js';
import type { Done } from './read/stash.js';

export function request(ctx: LikeContext): Done {
  startLikes(ctx);
  return {};
}

export function response(ctx: LikeContext): string[] {
  raiseFailure(ctx.stash);
  return ctx.stash.ids;
}
