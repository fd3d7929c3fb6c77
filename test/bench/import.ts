import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { writeCatalogFile } from './catalog-file.js';
import { scratch } from './processes.js';

// The clock starts once the command is loaded, so that starting Node does not flatter the ratio.
const DRY_RUN = `
  const { run } = await import('./lib/cli/import/command.ts');
  const start = performance.now();
  process.exitCode = await run([process.argv[1], '--dry-run']);
  console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, megabytes: process.resourceUsage().maxRSS / 1024 }));`;

/** In a process of its own, whose peak memory is that of the command. */
async function dryRun(extension: string, rows: number): Promise<{ seconds: number; megabytes: number }> {
  const file = writeCatalogFile(join(scratch, `dry-run.${extension}`), rows);
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--import',
    'tsx',
    '--input-type=module',
    '--eval',
    DRY_RUN,
    file,
  ]);
  rmSync(file);
  return JSON.parse(stdout.trim().split('\n').at(-1)!);
}

/** Prints how a dry run's time grows with ten times the rows, and its peak memory. */
export async function measureImport(rows = 1_000_000) {
  for (const extension of ['csv', 'xml']) {
    const [small, large] = [await dryRun(extension, rows / 10), await dryRun(extension, rows)];
    const name = `Dry run, ${extension.toUpperCase()}`;
    const times = `${large.seconds.toFixed(1)} s / ${small.seconds.toFixed(1)} s`;
    console.log(
      `${name}: ten times the rows takes ${(large.seconds / small.seconds).toFixed(1)} times as long (${times})`,
    );
    console.log(`${name}: peak memory for ${rows.toLocaleString('en-US')} rows is ${Math.round(large.megabytes)} MB`);
  }
}
