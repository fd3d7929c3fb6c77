import { openLibrary, type LibraryContext } from './library/stash.js';
import { raiseFailure } from './library/writes.js';
import type { Done } from './read/stash.js';

export function request(ctx: LibraryContext): Done {
  openLibrary(ctx);
  return {};
}

export function response(ctx: LibraryContext<unknown, { isErased: boolean }>): boolean {
  raiseFailure(ctx.stash);
  return ctx.stash.isErased;
}
