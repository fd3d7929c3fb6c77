import { seatOf, stemBetween } from '../library/position.js';
import { newTag } from '../library/runs.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<[lower: string, upper: string]>): Answers {
  return ctx.args.samples.map((gap, index) => ({
    stemBetween: stemBetween(gap[0], gap[1]),
    seatOf: seatOf(index),
    newTag: newTag().replaceAll('[0-9a-f]', 'x'),
  }));
}

export function response(): null {
  return null;
}
