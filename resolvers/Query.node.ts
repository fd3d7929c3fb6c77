import { withTypename, type Item } from './catalog/item.js';
import type { Done, ReadContext } from './read/stash.js';
import { liveItems } from './read/results.js';
import type { QueryNodeArgs } from './generated/schema.js';

export function request(ctx: ReadContext<QueryNodeArgs>): Done {
  const { id } = ctx.args;
  ctx.stash.keys = [
    { kind: 'Track', id },
    { kind: 'Artist', id },
  ];
  return {};
}

export function response(ctx: ReadContext): Item | null {
  const items = liveItems(ctx.stash);
  const node = items.find((item) => item.kind === 'Track') ?? items.find((item) => item.kind === 'Artist');
  return node ? withTypename(node) : null;
}
