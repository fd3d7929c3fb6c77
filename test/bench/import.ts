import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeCatalogFile } from './catalog-file.js';
import { runImport, scratch } from './processes.js';

async function dryRun(extension: string, rows: number): Promise<{ seconds: number; megabytes: number }> {
  const file = writeCatalogFile(join(scratch, `dry-run.${extension}`), rows);
  const { ms, megabytes } = await runImport(file, '--dry-run');
  rmSync(file);
  return { seconds: ms / 1000, megabytes };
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
