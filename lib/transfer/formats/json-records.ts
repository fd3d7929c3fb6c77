import { JSONParser, TokenType } from '@streamparser/json';
import { isRecord } from '../../json.js';
import { MAX_ROW_SIZE, rowTooLarge, splitLines, type TextFile } from './text-file.js';

export interface JsonRecord {
  location: string;
  value?: unknown;
  problem?: string;
}

export function parseLine(text: string): Omit<JsonRecord, 'location'> {
  try {
    // Trimming also drops the byte-order mark of a file that was appended to another.
    return { value: JSON.parse(text.trim()) as unknown };
  } catch (error) {
    return { problem: `it is not valid JSON (${(error as Error).message.replace(/\p{Cc}/gu, ' ')})` };
  }
}

export async function* lineRecords(file: TextFile): AsyncGenerator<JsonRecord> {
  for await (const { number, text } of file.lines()) {
    if (text.trim()) yield { location: `line ${number}`, ...parseLine(text) };
  }
}

/** Streams the values at a path such as `$.tracks.*`, without holding the document. */
export async function* documentRecords(file: TextFile, path: string): AsyncGenerator<JsonRecord> {
  const parser = new JSONParser({ paths: [path], keepStack: false, separator: '' });
  const found: JsonRecord[] = [];
  const openedAt: number[] = [];
  let [line, closedObjectLine, item, sizeSinceObject] = [1, 1, 0, 0];
  parser.onToken = ({ token }) => {
    if (token === TokenType.LEFT_BRACE) openedAt.push(line);
    if (token === TokenType.RIGHT_BRACE) [closedObjectLine, sizeSinceObject] = [openedAt.pop() ?? line, 0];
  };
  parser.onValue = ({ value }) => {
    found.push({ location: `line ${isRecord(value) ? closedObjectLine : line}, item ${++item}`, value });
  };
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      const cause = (error as Error).message.replace(/ at (chunk )?position.*| in state.*|\. Tokenizer.*/s, '');
      throw new Error(
        `It is not valid JSON at line ${line}: ${cause}. JSON allows no comments, trailing commas or NaN.`,
      );
    }
  };

  for await (const chunk of file.chunks()) {
    for (const piece of splitLines(chunk)) {
      sizeSinceObject += piece.length;
      if (sizeSinceObject > MAX_ROW_SIZE) throw rowTooLarge(openedAt.at(-1) ?? line);
      attempt(() => parser.write(piece));
      if (piece.endsWith('\n') || piece.endsWith('\r')) line++;
    }
    yield* found.splice(0);
  }
  try {
    if (!parser.isEnded) parser.end();
  } catch {
    throw new Error(`Its JSON stops unfinished at line ${line}. The file may have been cut short.`);
  }
}

/** The objects that are items of a list in the start of a document, by the list's path. */
export function listsIn(head: string): Map<string, Record<string, unknown>[]> {
  const lists = new Map<string, Record<string, unknown>[]>();
  const parser = new JSONParser({ separator: '' });
  parser.onValue = ({ value, key, stack }) => {
    if (typeof key !== 'number' || !isRecord(value)) return;
    const steps = stack.slice(1).map((step) => (typeof step.key === 'number' ? '*' : step.key));
    const path = ['$', ...steps, '*'].join('.');
    const items = lists.get(path) ?? [];
    if (items.length < 100) lists.set(path, [...items, value]);
  };
  // The full pass reports a syntax error, with its line.
  parser.onError = () => undefined;
  parser.write(head);
  return lists;
}
