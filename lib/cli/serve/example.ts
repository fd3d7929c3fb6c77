import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ExtraFiles } from '../../local/editor/config.js';
import { PACKAGE_ROOT } from '../../package-root.js';
import { appConfig } from '../config.js';
import type { Outputs } from '../outputs.js';

const SOURCE = join(PACKAGE_ROOT, 'docs/example');

/** The package carries the bundle beside this file, so that its users need not install React. */
export const PACKAGED_EXAMPLE = 'example.bundle.js';

export async function bundleExample(): Promise<string> {
  const { build } = await import('esbuild');
  const entryPoints = [join(SOURCE, 'main.tsx')];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', minify: true, write: false });
  return outputFiles[0]?.text ?? '';
}

/** The example app, with the local editor's token. A checkout bundles it for each visit, so a reload shows an edit. */
export function exampleFiles(outputs: Outputs): ExtraFiles {
  const packaged = new URL(PACKAGED_EXAMPLE, import.meta.url);
  return {
    '/example': () => readFile(join(SOURCE, 'index.html')),
    '/example/style.css': () => readFile(join(SOURCE, 'style.css')),
    '/example/main.js': () => (existsSync(packaged) ? readFile(packaged) : bundleExample()),
    // The page may call only its own origin, whichever of this machine's names that is.
    '/example/settings.json': (origin) =>
      JSON.stringify({
        config: appConfig({ ...outputs, GraphqlUrl: `${origin}/graphql` }),
        token: outputs.EditorToken,
      }),
  };
}
