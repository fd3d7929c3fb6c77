import type { Item } from '../catalog/item.js';
import type { Relation } from '../catalog/relations.js';
import { remember, unreadKeys } from '../read/related.js';
import { outcome } from '../write/outcome.js';
import { settle, type Intent, type WriteContext } from '../write/stash.js';
import type { Answers, ProbeContext } from './probe.js';

declare const RELATIONS: Relation[];

export function request(ctx: ProbeContext<{ action: Intent['action']; item: Item; referred: Item[] }>): Answers {
  return ctx.args.samples.map((sample) => {
    const context: unknown = { stash: { intent: { action: sample.action }, relations: RELATIONS } };
    const write = context as WriteContext;
    settle(write, 'written', sample.item);
    remember(write.stash, sample.referred);
    const unread = unreadKeys(write.stash).map((key) => key.id);
    return { unreadKeys: unread.sort(), outcome: outcome(write) };
  });
}

export function response(): null {
  return null;
}
