import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { onTestFinished, vi } from 'vitest';
import { appConfig } from '../../lib/cli/config.js';
import type { Catalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';
import { clientAliases, writeExamples } from './examples.js';

/** A project made of the manual's examples and the scripts in `app/`. They run in processes of their own. */
export class App {
  readonly folder = scratchFolder();
  private readonly alias = clientAliases(this.folder);

  constructor(private readonly catalog: Catalog) {
    const file = (name: string) => join(this.folder, name);
    cpSync('test/clients/app', this.folder, { recursive: true });
    cpSync(catalog.outputsFile, file('outputs.json'));
    writeExamples(this.folder, catalog.outputs);
    symlinkSync(resolve('node_modules'), file('node_modules'), 'junction');
    writeFileSync(file('package.json'), '{ "type": "module" }');
    writeFileSync(file('amplify_outputs.json'), JSON.stringify(appConfig(catalog.outputs)));
  }

  /** Starts a script, which is stopped when the test ends. */
  run(script: string, ...args: string[]) {
    const child = spawn(process.execPath, ['--import', './environment.js', this.bundle(script), ...args], {
      cwd: this.folder,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: this.catalog.outputs.CaCertificate },
    });
    let [output, errors, hasEnded] = ['', '', false];
    child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (errors += text));
    const ended = once(child, 'close').then(() => (hasEnded = true));
    onTestFinished(async () => {
      child.kill();
      await ended;
    });

    const find = (text: string) =>
      output
        .split('\n')
        .slice(0, -1)
        .find((line) => line.includes(text));
    return {
      /** The first line with this text. `prompt` is repeated until the script prints one. */
      async line(text: string, prompt?: () => Promise<unknown>) {
        const isOver = async () => find(text) || hasEnded || void (await prompt?.());
        await vi.waitUntil(isOver, { timeout: 60_000, interval: prompt ? 200 : 20 }).catch(() => {});
        const line = find(text);
        if (!line) throw new Error(`${script} never printed "${text}":\n${output}${errors}`);
        return line;
      },
    };
  }

  /** Apps are bundled, and the auth link counts on it: imported by Node itself, it cannot sign with IAM. */
  private bundle(script: string) {
    const outfile = join(this.folder, 'build', script);
    if (existsSync(outfile)) return outfile;
    buildSync({
      entryPoints: [join(this.folder, script)],
      outfile,
      bundle: true,
      platform: 'node',
      format: 'esm',
      alias: this.alias,
      banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    });
    return outfile;
  }
}
