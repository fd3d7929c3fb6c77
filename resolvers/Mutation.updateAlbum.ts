import type { Done } from './read/stash.js';
import { outcome, type Outcome } from './write/outcome.js';
import { startUpdate } from './write/start.js';
import type { WriteContext } from './write/stash.js';
import type { MutationUpdateAlbumArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationUpdateAlbumArgs>): Done {
  return startUpdate(ctx, 'Album', ctx.args.input);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
