import type { CallExpression, Node } from 'estree';
import { METHODS, MODULE_PREFIXES, OPERATORS, SYNTAX, UNCHECKED_MODULES } from './allow-list.js';

const MODULES = [...Object.keys(MODULE_PREFIXES), ...UNCHECKED_MODULES];
const USE_FOR_OF = 'Use for-of or an array method.';
const USE_FUNCTIONS = 'Use functions and plain objects.';

const REMEDIES: Record<string, string> = {
  TryStatement: 'Test the value first, or read ctx.error.',
  ThrowStatement: 'Call util.error.',
  WhileStatement: USE_FOR_OF,
  DoWhileStatement: USE_FOR_OF,
  ForStatement: USE_FOR_OF,
  ContinueStatement: 'Put the rest of the loop under an if.',
  UpdateExpression: 'Write += 1 or -= 1.',
  NewExpression: 'Use plain objects and arrays, and util.time for dates.',
  ClassDeclaration: USE_FUNCTIONS,
  ClassExpression: USE_FUNCTIONS,
  ThisExpression: USE_FUNCTIONS,
  in: 'Use Object.hasOwn.',
};

function remedyFor(name: string): string {
  return REMEDIES[name] ?? 'Write it another way.';
}

function methodProblem({ callee, arguments: args }: CallExpression): string | undefined {
  if (callee.type === 'Identifier') return undefined;
  if (callee.type !== 'MemberExpression' || callee.computed || callee.property.type !== 'Identifier') {
    return 'APPSYNC_JS cannot call a computed function. Call a function or a method by its name.';
  }
  const method = callee.property.name;
  if (method === 'sort' && args.length > 0)
    return 'sort() takes no argument in APPSYNC_JS. Sort strings, or use an index.';
  if (METHODS.has(method)) return undefined;
  return `APPSYNC_JS has no method ${method}(). Use a string or array method that it lists, or a util function.`;
}

/** What is wrong with this node alone. A call of a built-in function is `check-names`' to judge. */
export function syntaxProblem(node: Node, isBuiltInCall: boolean): string | undefined {
  if (!SYNTAX.has(node.type)) {
    const name = node.type.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
    return `APPSYNC_JS has no ${name}. ${remedyFor(node.type)}`;
  }
  if ('operator' in node && !OPERATORS.has(node.operator)) {
    return `APPSYNC_JS has no ${node.operator} operator. ${remedyFor(node.operator)}`;
  }
  if (node.type === 'TaggedTemplateExpression' && !isBuiltInCall)
    return "APPSYNC_JS has no template tag but the RDS module's sql. Call a function.";
  if ('regex' in node) return 'APPSYNC_JS has no regular expression literal. Pass a Java pattern to util.matches.';
  if ('bigint' in node) return 'APPSYNC_JS has no BigInt. Use a number or a string.';
  if (('async' in node && node.async) || ('generator' in node && node.generator)) {
    return 'APPSYNC_JS has no async function or generator. Add a function to the pipeline instead.';
  }
  if (node.type === 'ImportDeclaration' && !MODULES.includes(node.source.value as string)) {
    return `${node.source.raw} cannot be imported. Bundle it, or use one of ${MODULES.join(', ')}.`;
  }
  if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
    const { object } = node.left;
    if (object.type === 'Identifier' && /^(ctx|context)\d*$/.test(object.name)) {
      return 'A member of ctx cannot be replaced in APPSYNC_JS. Keep the value in ctx.stash.';
    }
  }
  return node.type === 'CallExpression' && !isBuiltInCall ? methodProblem(node) : undefined;
}
