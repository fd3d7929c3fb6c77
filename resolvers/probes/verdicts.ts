import type { Item } from '../catalog/item.js';
import { checkReferences } from '../write/references.js';
import { certainlyNotWritten, newLabel, type Intent, type WriteContext } from '../write/stash.js';
import { decide, stillHasTracks } from '../write/verdict.js';
import type { Answers, ProbeContext } from './probe.js';

type Sample = { intent: Intent; before: Item | null; referred: Item[] };

export function request(ctx: ProbeContext<Sample>): Answers {
  return ctx.args.samples.map((sample) => {
    const { intent, before, referred } = sample;
    const context: unknown = { stash: { intent, before, status: 'pending' } };
    const write = context as WriteContext;
    if (!decide(write, before)) checkReferences(write, referred);
    return {
      status: write.stash.status,
      failure: write.stash.failure ?? 'none',
      copied: write.stash.copied ?? 'none',
      certainlyNotWritten: certainlyNotWritten(write.stash),
      newLabel: newLabel(intent) ?? 'none',
      stillHasTracks: before ? stillHasTracks(before) : 'none',
    };
  });
}

export function response(): null {
  return null;
}
