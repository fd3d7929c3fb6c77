import { reversedWordRows } from '../search/reversed-words.js';
import { searchRows } from '../search/rows.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<string>): Answers {
  return ctx.args.samples.map((name) => ({
    searchRows: searchRows('Artist', 'id', name, 'stamp'),
    reversedWordRows: reversedWordRows(name),
  }));
}

export function response(): null {
  return null;
}
