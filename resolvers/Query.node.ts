import { withTypename, type Item } from './catalog/item.js';
import type { Kind } from './catalog/kinds.js';
import type { QueryNodeArgs } from './generated/schema.js';
import { liveItems } from './read/results.js';
import type { Done, ReadContext } from './read/stash.js';

const PRECEDENCE: Kind[] = ['Track', 'Artist', 'Album'];

export function request(ctx: ReadContext<QueryNodeArgs>): Done {
  ctx.stash.keys = PRECEDENCE.map((kind) => ({ kind, id: ctx.args.id }));
  return {};
}

export function response(ctx: ReadContext): Item | null {
  const items = liveItems(ctx.stash);
  for (const kind of PRECEDENCE) for (const item of items) if (item.kind === kind) return withTypename(item);
  return null;
}
