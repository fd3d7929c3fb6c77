import { expect, it } from 'vitest';
import { checkPrecedent } from '../../lib/appsync/check-precedent.js';
import { PIPELINES } from '../../lib/stack/pipelines.js';
import { loadSources } from '../../lib/stack/sources.js';
import { projectCopy } from '../support/project-copy.js';

const messages = (code: string) => checkPrecedent(code, 'f.js').map(({ message }) => message);
const functions = (count: number) => 'x.map((y) => y);'.repeat(count);

it.each([
  ['function f(x) { return `${x}\\\\z`; }', 'a backslash in a template literal'],
  ['function f(x) { return `($event: ${x})`; }', 'a $name in a template literal'],
  ['const x = `a${1}`;', 'outside a function'],
  ['const x = "\\xDF";', 'a \\x escape'],
  ['x.findLast((y) => y);', 'findLast'],
  ['x.flatMap((y) => y);', 'flatMap'],
  ['const { y = 1 } = x;', 'a default value'],
  [functions(28), 'has 28 functions'],
  [`[${'1,'.repeat(2700)}]`, 'has 2703 syntax nodes'],
])('refuses a form without precedent (case %#)', (code, message) => {
  expect(messages(code)).toEqual([expect.stringContaining(message)]);
});

it.each([
  'const x = "^\\\\d+$" + "$event" + "\\\\x{10000}";',
  'function f(x) { return `${x} costs $5`; }',
  functions(27),
])('accepts a form with precedent (case %#)', (code) => expect(messages(code)).toEqual([]));

it("synthesis holds the project's resolvers to that, by file and line", () => {
  const { root, edit } = projectCopy();
  const line = edit('resolvers/catalog/folding.ts', "'\\\\u00DF'", "'ß'");
  expect(() => loadSources(root, PIPELINES)).toThrow(
    `resolvers/catalog/folding.ts:${line}: AppSync is not known to accept a \\x escape`,
  );
});
