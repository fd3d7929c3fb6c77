import { likeTimes } from '../library/likes.js';
import type { Answers, ProbeContext } from './probe.js';

/** Likes sort by these as text, so a time that falls on a whole second must keep its three zeros. */
export function request(ctx: ProbeContext<[now: string, newest: string]>): Answers {
  return ctx.args.samples.map((times) => ({ likeTimes: likeTimes(['a', 'b', 'c'], times[0], times[1]) }));
}

export function response(): null {
  return null;
}
