import { getLineInfo, parse } from 'acorn';
import type { Node, Program } from 'estree';

export interface SyntaxTree {
  program: Program;
  /** Every node, with its parent. */
  parents: Map<Node, Node | undefined>;
}

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null)?.type === 'string';
}

export function isFunction(node: Node | null | undefined): boolean {
  return !!node?.type.includes('Function');
}

/** An identifier's name, and nothing for any other node. */
export function nameOf(node: Node): string {
  return node.type === 'Identifier' ? node.name : '';
}

/** For each export, the name that it has inside the module. */
export function exportsOf(program: Program): Map<string, string> {
  const names = new Map<string, string>();
  for (const node of program.body) {
    if (node.type !== 'ExportNamedDeclaration') continue;
    const { declaration, specifiers } = node;
    for (const { local, exported } of specifiers) names.set(nameOf(exported), nameOf(local));
    if (!declaration) continue;
    for (const { id } of 'id' in declaration ? [declaration] : declaration.declarations)
      names.set(nameOf(id), nameOf(id));
  }
  return names;
}

/** A node's line and column. Having the parser note them on every node would slow each start of the server. */
export function startOf(node: Node, code: string): [line: number, column: number] {
  const { line, column } = getLineInfo(code, node.range?.[0] ?? 0);
  return [line, column];
}

export function parseModule(code: string): SyntaxTree {
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true }) as Program;
  const parents = new Map<Node, Node | undefined>([[program, undefined]]);
  // A Map's iterator also visits what is added on the way.
  for (const node of parents.keys()) {
    // Not `flat()`, which would take a quarter of the time that checking a bundle does.
    for (const value of Object.values(node) as unknown[]) {
      if (isNode(value)) parents.set(value, node);
      else if (Array.isArray(value)) for (const child of value) if (isNode(child)) parents.set(child, node);
    }
  }
  return { program, parents };
}
