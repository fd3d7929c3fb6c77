import type { Done } from './read/stash.js';
import { outcome, type Outcome } from './write/outcome.js';
import { startDelete } from './write/start.js';
import type { WriteContext } from './write/stash.js';
import type { MutationDeleteTrackArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationDeleteTrackArgs>): Done {
  return startDelete(ctx, 'Track', ctx.args);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
