import { ESLint } from 'eslint';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from './support/scratch.js';

it('ESLint refuses files that import each other in a ring, even for a type', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.ts'), "import { b } from './b.js';\nexport type A = typeof b;\nexport const a = b;");
  writeFileSync(join(cwd, 'b.ts'), "import { c } from './c.js';\nexport const b = c;");
  writeFileSync(join(cwd, 'c.ts'), "import type { A } from './a.js';\nexport const c: A = 1;");
  const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: resolve('eslint.config.js') }).lintFiles('a.ts');
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['import-x/no-cycle']);
});
