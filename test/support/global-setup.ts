import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { synthesize } from '../../lib/cli/serve/synthesize.js';

declare module 'vitest' {
  interface ProvidedContext {
    assembly: string;
    scratch: string;
  }
}

/** Synthesizes the stack once, as `npm start` does, for every test to serve. `ASSEMBLY_CACHE` keeps it between runs. */
export default async function setup(project: TestProject) {
  const scratch = mkdtempSync(join(tmpdir(), 'music-catalog-test-'));
  project.provide('scratch', scratch);
  project.provide('assembly', await synthesize(process.env.ASSEMBLY_CACHE ?? scratch));
  return () => rmSync(scratch, { recursive: true, force: true });
}
