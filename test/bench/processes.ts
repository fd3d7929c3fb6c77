import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { readOutputs } from '../../lib/cli/outputs.js';

export const scratch = mkdtempSync(join(tmpdir(), 'music-catalog-bench-'));
const children = new Set<ChildProcess>();

process.on('SIGINT', () => process.exit(1));
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

/** Starts Node, and resolves to the first loopback URL that it prints. */
export async function startNode(args: string[]) {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  children.add(child);
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (!url) continue;
    return {
      url,
      megabytes: () => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024,
      async stop() {
        child.kill();
        await once(child, 'exit');
        children.delete(child);
      },
    };
  }
  throw new Error(`${args.join(' ')} ended before it was ready.`);
}

/** What `npm start` runs. */
export async function startServer(name: string, ...flags: string[]) {
  const data = join(scratch, name);
  const server = await startNode([
    '--import',
    'tsx',
    'bin/music-catalog.ts',
    'serve',
    '--port',
    '0',
    '--empty',
    '--data',
    data,
    ...flags,
  ]);
  return { ...server, outputs: readOutputs(join(data, 'outputs.json')) };
}

/** Unmodified dynalite, on disk, behind its HTTP server. */
export function startDynalite(name: string) {
  const script = `const server = require('dynalite')({ path: process.argv[1], createTableMs: 0 });
    server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;
  return startNode(['--input-type=commonjs', '--eval', script, join(scratch, name)]);
}

// The clock starts once the command is loaded, so that starting Node does not flatter a ratio.
const IMPORT = `
  const { run } = await import('./lib/cli/import/command.ts');
  const start = performance.now();
  process.exitCode = await run(process.argv.slice(1));
  console.log(JSON.stringify({ ms: performance.now() - start, megabytes: process.resourceUsage().maxRSS / 1024 }));`;

/** Runs `import` in a process of its own, and resolves to its time and peak memory. */
export async function runImport(...args: string[]): Promise<{ ms: number; megabytes: number }> {
  const command = [process.execPath, '--import', 'tsx', '--input-type=module', '--eval', IMPORT, ...args];
  // On Linux a process's peak memory starts at its parent's, so the parent is a shell and not the benchmark.
  const { stdout } = await promisify(execFile)('sh', ['-c', '"$@"; exit $?', 'sh', ...command]);
  return JSON.parse(stdout.trim().split('\n').at(-1)!);
}
