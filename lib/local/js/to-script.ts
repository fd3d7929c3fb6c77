import type { ImportDeclaration, Node } from 'estree';
import { CALLBACK_METHODS, UNCHECKED_MODULES } from '../../appsync/allow-list.js';
import { exportsOf, nameOf, parseModule } from '../../appsync/syntax-tree.js';
import { unsupported } from '../unsupported.js';

/** The names under which a script expects the modules, the two loop guards, and `??`. */
export const SCRIPT_PARAMETERS = ['__modules', '__boundedLoop', '__boundedCallback', '__eagerCoalesce'];

type Edit = [start: number, end: number, text: string];

function rangeOf(node: Node): [number, number] {
  return node.range as [number, number];
}

function wrap(node: Node, guard: string): Edit[] {
  const [start, end] = rangeOf(node);
  return [
    [start, start, `${guard}(`],
    [end, end, ')'],
  ];
}

function bindings({ specifiers, source }: ImportDeclaration): string[] {
  return specifiers.map((specifier) => {
    const member = specifier.type === 'ImportSpecifier' ? `.${nameOf(specifier.imported)}` : '';
    return `const ${specifier.local.name} = __modules[${source.raw}]${member};`;
  });
}

export function refuseMissingModules(code: string): void {
  // Parsing is slow, and seldom needed.
  if (!UNCHECKED_MODULES.some((name) => code.includes(name))) return;
  for (const node of parseModule(code).program.body) {
    const name = node.type === 'ImportDeclaration' ? (node.source.value as string) : '';
    if (UNCHECKED_MODULES.includes(name)) unsupported(`the module ${name}`);
  }
}

/** Turns a checked module into a function body that returns its handlers. Every line keeps its number. */
export function toScript(code: string): string {
  const edits: Edit[] = [];
  const imports: string[] = [];
  const blank = (start: number, end: number): number =>
    edits.push([start, end, code.slice(start, end).replace(/[^\n]/g, ' ')]);

  const { program, parents } = parseModule(code);
  for (const node of parents.keys()) {
    if (node.type === 'ImportDeclaration') {
      imports.push(...bindings(node));
      blank(...rangeOf(node));
    } else if (node.type === 'ExportNamedDeclaration') {
      blank(rangeOf(node)[0], node.declaration ? rangeOf(node.declaration)[0] : rangeOf(node)[1]);
    } else if (node.type === 'LogicalExpression' && node.operator === '??') {
      const operator = code.indexOf('??', rangeOf(node.left)[1]);
      edits.push(...wrap(node, '__eagerCoalesce'), [operator, operator + 2, ',']);
    } else if (node.type === 'ForOfStatement') {
      edits.push(...wrap(node.right, '__boundedLoop'));
    } else if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression' && node.arguments[0]) {
      if (CALLBACK_METHODS.has(nameOf(node.callee.property)))
        edits.push(...wrap(node.arguments[0], '__boundedCallback'));
    }
  }

  // From the end backwards, and at one place a replacement first, then the inner node's insertion.
  const body = edits
    .reverse()
    .sort(([start, end], [otherStart, otherEnd]) => otherStart - start || otherEnd - end)
    .reduce((text, [start, end, replacement]) => text.slice(0, start) + replacement + text.slice(end), code);
  const exported = exportsOf(program);
  return `'use strict'; ${imports.join(' ')} ${body}\nreturn { request: ${exported.get('request')}, response: ${exported.get('response')} };`;
}
