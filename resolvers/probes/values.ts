import { util } from '@aws-appsync/utils';
import type { Value } from '../catalog/item.js';
import { writeCondition } from '../write/condition.js';
import type { WriteStash } from '../write/stash.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<Value>): Answers {
  return ctx.args.samples.map((value) => {
    const stash: unknown = { intent: { action: 'update', kind: 'Track', values: { field: value } } };
    return {
      // How a character is escaped does not matter, only that equal values give equal text and others do not.
      stringify: ctx.args.samples.map((other) => JSON.stringify(other) === JSON.stringify(value)),
      stringifyAndParse: JSON.parse(JSON.stringify({ value })) as unknown,
      typeof: typeof value,
      toMapValues: util.dynamodb.toMapValues({ value }),
      writeCondition: writeCondition(stash as WriteStash),
    };
  });
}

export function response(): null {
  return null;
}
