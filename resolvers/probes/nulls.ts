import { checkValue } from '../catalog/input.js';
import { isAbsent } from '../catalog/values.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<{ value?: string | boolean | null }>): Answers {
  return ctx.args.samples.map((input) => ({
    hasOwn: Object.hasOwn(input, 'value'),
    keys: Object.keys(input),
    isAbsent: isAbsent(input.value),
    fallback: input.value ?? 'fallback',
    checkValue: checkValue('value', input.value, { format: 'boolean' }),
  }));
}

export function response(): null {
  return null;
}
