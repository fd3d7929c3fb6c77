// Forms that AppSync is not known to refuse, but that no public resolver was found to use. It transpiles JavaScript,
// and says only that "the code contains one or more errors", so this project's own resolvers keep to proven ground.
import type { Node } from 'estree';
import type { Problem } from './problems.js';
import { locator } from './source-map.js';
import { nameOf, parseModule, startOf, type SyntaxTree, isFunction } from './syntax-tree.js';

// The largest public resolver has 27 functions and 2,771 nodes. Larger code has met an undocumented limit.
export const MAX_FUNCTIONS = 27;
export const MAX_NODES = 2700;

const UNPROVEN_METHODS = ['findLast', 'findLastIndex', 'flatMap'];
const BYTE_ESCAPE = /(?<!\\)(\\\\)*\\x/;

function isInFunction(node: Node, { parents }: SyntaxTree): boolean {
  for (let above = parents.get(node); above; above = parents.get(above)) if (isFunction(above)) return true;
  return false;
}

/** The form and its remedy. */
function unprovenForm(node: Node, tree: SyntaxTree): [string, string] | undefined {
  const joinStrings = 'Join plain strings with +.';
  const raw = node.type === 'TemplateElement' ? node.value.raw : node.type === 'Literal' ? (node.raw ?? '') : '';
  if (BYTE_ESCAPE.test(raw))
    return ['a \\x escape, which is how a Latin-1 letter is bundled', 'In a pattern, write \\\\u and four digits.'];
  if (node.type === 'TemplateElement' && raw.includes('\\\\'))
    return ['a backslash in a template literal', joinStrings];
  if (node.type === 'TemplateElement' && /\$!?[A-Za-z_{]/.test(raw))
    return ['a $name in a template literal', joinStrings];
  if (node.type === 'TemplateLiteral' && node.expressions.length > 0 && !isInFunction(node, tree))
    return ['a template literal with ${} outside a function', joinStrings];
  if (node.type === 'MemberExpression' && !node.computed && UNPROVEN_METHODS.includes(nameOf(node.property)))
    return [nameOf(node.property), 'Use a for-of loop.'];
  if (node.type === 'AssignmentPattern') return ['a default value', 'Use ?? in the body.'];
  return undefined;
}

/** Takes code that `checkCode` has passed. */
export function checkPrecedent(code: string, file: string): Problem[] {
  const tree = parseModule(code);
  const nodes = [...tree.parents.keys()];
  const locate = locator(code, file);
  const problems = nodes.flatMap((node): Problem[] => {
    const [form, remedy] = unprovenForm(node, tree) ?? [];
    if (!form) return [];
    const place = locate(...startOf(node, code));
    return [{ ...place, message: `AppSync is not known to accept ${form}. ${remedy}` }];
  });
  for (const [count, most, things] of [
    [nodes.filter(isFunction).length, MAX_FUNCTIONS, 'functions, callbacks included'],
    [nodes.length, MAX_NODES, 'syntax nodes'],
  ] as const) {
    const message = `The bundle has ${count} ${things}, and AppSync is not known to accept over ${most}. Split it into pipeline functions.`;
    if (count > most) problems.push({ file, message });
  }
  return problems;
}
