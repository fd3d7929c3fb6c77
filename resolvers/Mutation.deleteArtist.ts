import type { Done } from './read/stash.js';
import { outcome, type Outcome } from './write/outcome.js';
import { startDelete } from './write/start.js';
import type { WriteContext } from './write/stash.js';
import type { MutationDeleteArtistArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationDeleteArtistArgs>): Done {
  return startDelete(ctx, 'Artist', ctx.args);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
