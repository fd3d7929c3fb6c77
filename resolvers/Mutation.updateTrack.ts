import type { Done } from './read/stash.js';
import { outcome, startUpdate, type Outcome, type WriteContext } from './write/stash.js';
import type { MutationUpdateTrackArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationUpdateTrackArgs>): Done {
  return startUpdate(ctx, 'Track', ctx.args.input);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
