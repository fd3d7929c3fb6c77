import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

export function useScratchFolder() {
  const scratch = mkdtempSync(join(tmpdir(), 'music-catalog-package-'));
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));
  return scratch;
}

export async function run(cwd: string, program: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, maxBuffer: 1e8 }).catch((error) => {
    throw new Error(`${error.message}${error.stdout}`);
  });
  return stdout;
}

export function compile(cwd: string, ...args: string[]) {
  return run(
    cwd,
    process.execPath,
    resolve('node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    ...args,
  );
}

/** What a clone would hold, with the uncommitted changes too. */
export async function copyWorkingTree(destination: string) {
  const files = (await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter(existsSync)) cpSync(file, join(destination, file));
}
