import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { PACKAGE_ROOT } from '../package-root.js';

/** Replaces the folder with a TypeScript project's JavaScript and declarations. */
export function compile(project: string, outDir: string): void {
  rmSync(outDir, { recursive: true, force: true });
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--project', project, '--outDir', outDir], {
    cwd: PACKAGE_ROOT,
    // Standard output stays the command's own.
    stdio: ['ignore', 2, 2],
  });
}
