import type { Reference } from 'eslint-scope';
import type { Node } from 'estree';
import { CONSTANTS, FUNCTIONS, MODULE_PREFIXES, UNCHECKED_MODULES } from './allow-list.js';
import type { SyntaxTree } from './syntax-tree.js';

export type Report = (node: Node, message: string) => void;

/** The allow-list's name for a global or an import; undefined for the code's own variables. */
function builtInName({ identifier, resolved }: Reference): string | undefined {
  const definition = resolved?.defs[0];
  if (!definition) return identifier.name;
  if (definition.type !== 'ImportBinding') return undefined;
  const prefix = MODULE_PREFIXES[definition.parent.source.value as string] ?? '';
  const { node } = definition;
  return node.type === 'ImportSpecifier' && node.imported.type === 'Identifier' ? prefix + node.imported.name : prefix;
}

function isUnchecked({ resolved }: Reference): boolean {
  const definition = resolved?.defs[0];
  return definition?.type === 'ImportBinding' && UNCHECKED_MODULES.includes(definition.parent.source.value as string);
}

/** Checks every use of a global or an import, and returns the calls among them. */
export function checkNames(references: Reference[], { parents }: SyntaxTree, report: Report): Set<Node> {
  const calls = new Set<Node>();
  for (const reference of references) {
    let path = builtInName(reference);
    if (path === undefined || CONSTANTS.has(path)) continue;

    let node = reference.identifier as Node;
    let parent = parents.get(node);
    while (parent?.type === 'MemberExpression' && !parent.computed && parent.property.type === 'Identifier') {
      path = [path.replace(/\.$/, ''), parent.property.name].filter(Boolean).join('.');
      node = parent;
      parent = parents.get(node);
    }

    const isCalled =
      parent?.type === 'CallExpression' ? parent.callee === node : parent?.type === 'TaggedTemplateExpression';
    const call = isCalled ? parent : undefined;
    if (call) calls.add(call);
    if (isUnchecked(reference) || (call?.type === 'CallExpression' && FUNCTIONS.has(path))) continue;
    const isAllowedElsewhere = !call && [...FUNCTIONS].some((name) => name.startsWith(`${path}.`) || name === path);
    report(
      node,
      isAllowedElsewhere
        ? `${path} cannot be used as a value in APPSYNC_JS. Call a function by its full name.`
        : `APPSYNC_JS has no ${path}${call ? '()' : ''}. Use a function that it lists, or one from util.`,
    );
  }
  return calls;
}
