import { FORMATS, type Format } from '../catalog/formats.js';
import { inFormat } from '../catalog/input.js';
import { characterCount, leading, quote } from '../catalog/text.js';
import type { Answers, ProbeContext } from './probe.js';

export function request(ctx: ProbeContext<string>): Answers {
  return ctx.args.samples.map((text) => ({
    id: inFormat(FORMATS.id, text),
    url: inFormat(FORMATS.url as Format, text),
    date: inFormat(FORMATS.date as Format, text),
    isrc: inFormat(FORMATS.isrc, text),
    characterCount: characterCount(text),
    leading: leading('.{0,2}', text),
    quote: quote(text),
  }));
}

export function response(): null {
  return null;
}
