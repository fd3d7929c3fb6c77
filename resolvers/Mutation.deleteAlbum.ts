import type { Done } from './read/stash.js';
import { outcome, type Outcome } from './write/outcome.js';
import { startDelete } from './write/start.js';
import type { WriteContext } from './write/stash.js';
import type { MutationDeleteAlbumArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationDeleteAlbumArgs>): Done {
  return startDelete(ctx, 'Album', ctx.args);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
