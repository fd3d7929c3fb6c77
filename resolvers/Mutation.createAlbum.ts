import type { Done } from './read/stash.js';
import { outcome, type Outcome } from './write/outcome.js';
import { startCreate } from './write/start.js';
import type { WriteContext } from './write/stash.js';
import type { MutationCreateAlbumArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationCreateAlbumArgs>): Done {
  return startCreate(ctx, 'Album', ctx.args.input);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
