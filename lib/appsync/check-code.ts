import { analyze } from 'eslint-scope';
import { MAX_CODE_BYTES, SYNTAX } from './allow-list.js';
import { checkFunctions } from './check-functions.js';
import { checkNames, type Report } from './check-names.js';
import { syntaxProblem } from './check-syntax.js';
import type { Problem } from './problems.js';
import { locator } from './source-map.js';
import { exportsOf, parseModule, startOf, type SyntaxTree } from './syntax-tree.js';

function checkTree(tree: SyntaxTree, report: Report): void {
  const { scopes } = analyze(tree.program, { ecmaVersion: 2022, sourceType: 'module' });
  const references = scopes.flatMap((scope) => scope.references);
  const builtInCalls = checkNames(references, tree, report);
  checkFunctions(references, tree, report);
  for (const [node, parent] of tree.parents) {
    // The parts of a refused statement, such as its catch clause, add nothing.
    const message = parent && !SYNTAX.has(parent.type) ? undefined : syntaxProblem(node, builtInCalls.has(node));
    if (message) report(node, message);
  }
}

/** What AppSync would refuse in the code of one resolver or function, placed by its source map. */
export function checkCode(code: string, file: string): Problem[] {
  let tree: SyntaxTree;
  try {
    tree = parseModule(code);
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    return [{ file, line: loc?.line, message: `${message}. Mend the syntax.` }];
  }

  const problems: Problem[] = [];
  const locate = locator(code, file);
  checkTree(tree, (node, message) => problems.push({ ...locate(...startOf(node, code)), message }));

  const exported = exportsOf(tree.program);
  for (const handler of ['request', 'response']) {
    if (!exported.has(handler)) {
      problems.push({
        file,
        message: `AppSync needs a ${handler} handler. Export a function under that name.`,
      });
    }
  }
  const bytes = Buffer.byteLength(code);
  if (bytes > MAX_CODE_BYTES) {
    const message = `The code is ${bytes} bytes, source map included, and AppSync takes ${MAX_CODE_BYTES}. Split it into pipeline functions.`;
    problems.push({ file, message });
  }
  return problems;
}
