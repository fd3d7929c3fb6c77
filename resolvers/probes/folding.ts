import { fold, foldJoined } from '../catalog/fold.js';
import { genreKey } from '../catalog/keys.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<string>): Answers {
  return ctx.args.samples.map((text) => ({ fold: fold(text), foldJoined: foldJoined(text), genreKey: genreKey(text) }));
}

export function response(): null {
  return null;
}
