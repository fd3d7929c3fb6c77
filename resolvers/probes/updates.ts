import { settledTime } from '../catalog/clock.js';
import { writeExpression } from '../write/expression.js';
import type { WriteStash } from '../write/stash.js';
import type { Answers, ProbeContext } from './probe.js';

/** The two runtimes are asked at different moments, so only the form of a time can be compared. */
function withoutTimes(value: unknown): unknown {
  return JSON.parse(
    JSON.stringify({ value }).replaceAll('\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d[.]\\d{3}Z', 'TIME'),
  );
}

/** The terms of SET, of REMOVE and of ADD. Their order follows an object's keys, and means nothing to DynamoDB. */
function clausesOf(expression: string): string[][] {
  const clauses = expression.replace('SET ', '').replaceAll(' (REMOVE|ADD) ', ';').split(';');
  return clauses.map((clause) => clause.split(', ').sort());
}

export function request(ctx: ProbeContext<WriteStash>): Answers {
  return ctx.args.samples.map((stash) => {
    const update = writeExpression(stash);
    return {
      clauses: clausesOf(update.expression),
      names: update.expressionNames,
      values: withoutTimes(update.expressionValues),
      settledTime: withoutTimes(settledTime()),
    };
  });
}

export function response(): null {
  return null;
}
