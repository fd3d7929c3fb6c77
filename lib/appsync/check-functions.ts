// APPSYNC_JS calls functions by name only: none is passed, returned, reassigned or recursive.
import type { Reference, Variable } from 'eslint-scope';
import type { Node } from 'estree';
import { CALLBACK_METHODS } from './allow-list.js';
import type { Report } from './check-names.js';
import { type SyntaxTree, isFunction } from './syntax-tree.js';

const NOT_A_VALUE =
  'A function is not a value in APPSYNC_JS. Call it by name, or make it the callback of an array method.';

function functionOf(variable: Variable | null): Node | undefined {
  const definition = variable?.defs[0];
  if (definition?.type === 'FunctionName') return definition.node;
  return definition?.type === 'Variable' && isFunction(definition.node.init)
    ? (definition.node.init as Node)
    : undefined;
}

function isArrayCallback(node: Node, parent: Node | undefined): boolean {
  if (parent?.type !== 'CallExpression' || parent.arguments[0] !== node) return false;
  const { callee } = parent;
  return callee.type === 'MemberExpression' && 'name' in callee.property && CALLBACK_METHODS.has(callee.property.name);
}

function encloses(outer: Node, inner: Node): boolean {
  return !!outer.range && !!inner.range && outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

export function checkFunctions(references: Reference[], { parents }: SyntaxTree, report: Report): void {
  for (const [node, parent] of parents) {
    const isNamed = node.type === 'FunctionDeclaration' || parent?.type === 'VariableDeclarator';
    if (isFunction(node) && !isNamed && !isArrayCallback(node, parent)) report(node, NOT_A_VALUE);
  }

  const calls: { site: Node; callee: Node }[] = [];
  for (const reference of references) {
    const site = reference.identifier as Node;
    const callee = functionOf(reference.resolved);
    const parent = parents.get(site);
    if (!callee || reference.init || parent?.type === 'ExportSpecifier') continue;
    if ((parent?.type === 'CallExpression' && parent.callee === site) || isArrayCallback(site, parent)) {
      calls.push({ site, callee });
    } else {
      report(site, NOT_A_VALUE);
    }
  }

  for (const { site, callee } of calls) {
    const reached = new Set([callee]);
    for (const caller of reached) {
      for (const call of calls) if (encloses(caller, call.site)) reached.add(call.callee);
    }
    if ([...reached].some((caller) => encloses(caller, site))) {
      report(site, 'APPSYNC_JS has no recursion. Use for-of or an array method.');
    }
  }
}
