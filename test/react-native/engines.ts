import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createContext, runInContext } from 'node:vm';

/** A JavaScript engine with nothing but the language and `print`. */
export interface Engine {
  evaluate(code: string): void;
  kill(): void;
}

export type StartEngine = (print: (line: string) => void) => Engine;

/** Where Hermes's packages keep their programs for this system. */
export const BINARIES = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform as string]!;

/** A context of Node's engine that has none of Node's globals, and lacks the array methods that Hermes lacks. */
export const bareContext: StartEngine = (print) => {
  const context = createContext({ print });
  runInContext('delete Array.prototype.toSorted', context);
  return { evaluate: (code) => runInContext(code, context), kill() {} };
};

/** The characters that have a Unicode property, as they would stand in a character class. */
function rangesOf(property: string) {
  const has = new RegExp(property, 'u');
  const escaped = (point: number) => `\\u{${point.toString(16)}}`;
  let ranges = '';
  for (let point = 0; point <= 0x10ffff; point++) {
    const first = point;
    while (point <= 0x10ffff && has.test(String.fromCodePoint(point))) point++;
    if (point > first) ranges += `${escaped(first)}-${escaped(point - 1)}`;
  }
  return ranges;
}

/** Today's Hermes knows `\p{…}`. For the old one, `RegExp` spells out those that the bundle has in its strings. */
function unicodeProperties(bundle: string) {
  const ranges = Object.fromEntries([...new Set(bundle.match(/\\p\{[\w=]+\}/g))].map((name) => [name, rangesOf(name)]));
  return `RegExp = (function (Original, ranges) {
    const spell = (part) => part.replace(/\\\\p\\{[\\w=]+\\}/g, (name) => (part[0] === '[' ? ranges[name] : '[' + ranges[name] + ']'));
    function Spelling(pattern, flags) {
      return new Original(typeof pattern === 'string' ? pattern.replace(/\\[(\\\\.|[^\\]])*\\]|\\\\p\\{[\\w=]+\\}/g, spell) : pattern, flags);
    }
    Spelling.prototype = Original.prototype;
    return Spelling;
  })(RegExp, ${JSON.stringify(ranges)});`;
}

/** Hermes 0.12, the last whose VM is on npm, driven through its REPL. That reads ASCII, a line at a time. */
export function oldHermes(tools: string, bundle: string): StartEngine {
  const program = join(tools, 'node_modules/hermes-engine-cli', BINARIES, 'hermes');
  const prelude = unicodeProperties(bundle);
  const ascii = (text: string) =>
    text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return (print) => {
    const child = spawn(program, ['-w', '--prompt=', '--prompt2=']);
    for (const input of [child.stdout, child.stderr]) createInterface({ input }).on('line', print);
    const evaluate = (code: string) => child.stdin.write(`void (0, eval)(${ascii(JSON.stringify(code))})\n`);
    evaluate(prelude);
    return {
      evaluate,
      kill() {
        child.stdin.destroy();
        child.kill('SIGKILL');
      },
    };
  };
}
