import { isId } from '../catalog/id.js';
import type { Kind } from '../catalog/kinds.js';
import { startCreate, startDelete, startUpdate } from '../write/start.js';
import type { Intent, WriteContext } from '../write/stash.js';
import type { Answers, ProbeContext } from './probe.js';

type Sample = { action: Intent['action']; kind: Kind; input: { id: string } };

export function request(ctx: ProbeContext<Sample>): Answers {
  const answers: Answers = [];
  for (const { action, kind, input } of ctx.args.samples) {
    // A partner with write access passes the access check, whichever mode `EvaluateCode` reports.
    const context: unknown = { stash: {}, identity: { resolverContext: { access: 'write' } } };
    const write = context as WriteContext;
    if (action === 'create') startCreate(write, kind, input);
    if (action === 'update') startUpdate(write, kind, input);
    if (action === 'delete') startDelete(write, kind, input);
    const { intent, stamp } = write.stash;
    // A fresh id and a stamp are random, so only their form can be compared.
    answers.push({
      id: intent.isFreshId ? isId(intent.id) : intent.id,
      values: intent.values,
      expectedVersion: intent.expectedVersion ?? 'none',
      stampLength: stamp.length,
    });
  }
  return answers;
}

export function response(): null {
  return null;
}
