import { numberBreach } from '../catalog/formats.js';
import { sameNumber } from '../catalog/values.js';
import { albumOrder } from '../write/index-keys.js';
import type { Answers, ProbeContext } from './probe.js';

function total(numbers: number[]): number {
  let sum = 0;
  for (const number of numbers) sum += number;
  return sum;
}

export function request(ctx: ProbeContext<number>): Answers {
  return ctx.args.samples.map((number) => ({
    sameNumber: [sameNumber(number, 2), sameNumber(number * 1000, 2000)],
    addingToALocal: total([number, 1, 10]),
    roundingAFraction: Math.ceil(number / 4),
    numberBreach: numberBreach({ format: 'integer', min: 1, max: 999 }, number),
    albumOrder: albumOrder({ discNumber: number }),
  }));
}

export function response(): null {
  return null;
}
