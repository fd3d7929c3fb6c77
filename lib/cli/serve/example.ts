// Serves the two apps in docs/example. A checkout bundles them for each visit, so that a reload shows an edit. The
// package carries their bundles beside this file, so that its users need not install React or Amplify.
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CatalogConfig } from '../../client/transport/config.js';
import type { EditorConfig, ExtraFiles } from '../../local/editor/config.js';
import { PACKAGE_ROOT } from '../../package-root.js';
import { appConfig } from '../config.js';
import type { Outputs } from '../outputs.js';

const SOURCES = join(PACKAGE_ROOT, 'docs/example');
const APPS = ['editor', 'player'] as const;
/** The source of each file that an app's page loads. */
const BUNDLES = { 'main.js': 'main.tsx', 'style.css': 'style.css' };
const PACKAGED = 'example-bundles';

type App = (typeof APPS)[number];

async function bundle(app: App, source: string): Promise<string> {
  const { build } = await import('esbuild');
  const entryPoints = [join(SOURCES, app, source)];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', minify: true, write: false });
  return outputFiles[0]?.text ?? '';
}

/** For the package's build. `folder` is the one that this file is compiled into. */
export async function writeExampleBundles(folder: string): Promise<void> {
  for (const app of APPS) {
    await mkdir(join(folder, PACKAGED, app), { recursive: true });
    for (const [name, source] of Object.entries(BUNDLES))
      await writeFile(join(folder, PACKAGED, app, name), await bundle(app, source));
  }
}

function appFiles(app: App, path: string): ExtraFiles {
  const files: ExtraFiles = {
    // The page names its files relative to itself, which needs a closing slash that the address may not have.
    [path]: async () => (await readFile(join(SOURCES, app, 'index.html'), 'utf8')).replaceAll('"./', `"${path}/`),
  };
  for (const [name, source] of Object.entries(BUNDLES)) {
    const packaged = fileURLToPath(new URL(`${PACKAGED}/${app}/${name}`, import.meta.url));
    files[`${path}/${name}`] = () => (existsSync(packaged) ? readFile(packaged) : bundle(app, source));
  }
  return files;
}

export function exampleFiles(outputs: Outputs): Pick<EditorConfig, 'extraFiles' | 'publicFiles'> {
  // A page may call only its own origin, whichever of this machine's names that is.
  const configAt = (origin: string): CatalogConfig => {
    const moved = (url: string): string => origin + new URL(url).pathname;
    const { GraphqlUrl, CognitoUrl } = outputs;
    return appConfig({ ...outputs, GraphqlUrl: moved(GraphqlUrl), CognitoUrl: CognitoUrl && moved(CognitoUrl) });
  };
  return {
    extraFiles: {
      ...appFiles('editor', '/example'),
      '/example/settings.json': (origin) => JSON.stringify({ config: configAt(origin), token: outputs.EditorToken }),
      '/player/local-account.json': () =>
        JSON.stringify({ email: 'reader@example.com', password: outputs.LocalPassword }),
    },
    publicFiles: {
      ...appFiles('player', '/player'),
      '/player/amplify_outputs.json': (origin) => JSON.stringify(configAt(origin)),
    },
  };
}
