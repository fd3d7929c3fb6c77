import type { Done } from './read/stash.js';
import { outcome, startUpdate, type Outcome, type WriteContext } from './write/stash.js';
import type { MutationUpdateArtistArgs } from './generated/schema.js';

export function request(ctx: WriteContext<MutationUpdateArtistArgs>): Done {
  return startUpdate(ctx, 'Artist', ctx.args.input);
}

export function response(ctx: WriteContext): Outcome {
  return outcome(ctx);
}
