import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { count } from '../common/wording.js';
import { bytesOf, type Input } from './bytes.js';
import type { Encoding } from './encoding.js';

/** In characters. It bounds the memory that one row can take. */
export const MAX_ROW_SIZE = 1_000_000;

const HEAD_SIZE = 250_000;

export interface Line {
  number: number;
  /** With its line end, which belongs to the value when a quoted cell spans lines. */
  text: string;
}

export function rowTooLarge(line: number): Error {
  return new Error(`The row at line ${line} is longer than the limit of ${count(MAX_ROW_SIZE)} characters.`);
}

/** Splits after each LF, CRLF and bare CR. */
export function splitLines(text: string): string[] {
  return text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
}

/** Decoded text, streamed afresh for each pass. */
export class TextFile {
  constructor(
    readonly input: Input,
    readonly encoding: Encoding,
  ) {}

  /** No chunk ends between the two halves of a CRLF or of a surrogate pair. */
  async *chunks(): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(this.encoding.name);
    let held = '';
    for await (const bytes of bytesOf(this.input)) {
      const text = held + decoder.write(bytes);
      held = /[\r\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield text.slice(0, text.length - held.length);
    }
    yield held + (decoder.end() ?? '');
  }

  /** Enough of the start to tell the format and find the header. */
  async head(): Promise<string> {
    let head = '';
    for await (const chunk of this.chunks()) {
      head += chunk;
      if (head.length >= HEAD_SIZE) break;
    }
    return head;
  }

  /** For exports, in which the character that stands for a bad byte may also be real text. */
  async refuseStrayBytes(): Promise<void> {
    if (!/^utf-?8$/i.test(this.encoding.name)) return;
    for await (const { number, text } of new TextFile(this.input, { name: 'binary' }).lines()) {
      if (!isUtf8(Buffer.from(text, 'latin1')))
        throw new Error(`Line ${number} has a byte that is not UTF-8. Retype the character.`);
    }
  }

  async *lines(): AsyncGenerator<Line> {
    let number = 1;
    let text = '';
    for await (const chunk of this.chunks()) {
      for (const piece of splitLines(chunk)) {
        text += piece;
        if (text.length > MAX_ROW_SIZE) throw rowTooLarge(number);
        if (!piece.endsWith('\n') && !piece.endsWith('\r')) continue;
        yield { number: number++, text };
        text = '';
      }
    }
    if (text) yield { number, text };
  }
}
