import type { Done } from './read/stash.js';
import { outcome, type Outcome } from './write/outcome.js';
import { startCreate } from './write/start.js';
import type { WriteContext } from './write/stash.js';
import type { MutationCreateTrackArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationCreateTrackArgs>): Done {
  return startCreate(ctx, 'Track', ctx.args.input);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
