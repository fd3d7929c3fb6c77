import { chmodSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { writeExampleBundles } from '../cli/serve/example.js';
import { VENDOR_FILES, vendorFile } from '../local/editor/vendor-files.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { compile } from './compile.js';
import { writeSchemaFiles } from './schema-files.js';

/** Makes `dist/`, which only the package uses: a checkout runs from its sources. */
export async function build(): Promise<void> {
  const dist = join(PACKAGE_ROOT, 'dist');
  compile('tsconfig.build.json', dist);
  chmodSync(join(dist, 'bin/music-catalog.js'), 0o755);
  for (const file of Object.values(VENDOR_FILES).flatMap((path) => [path, path.replace(/\/.*/, '/LICENSE')])) {
    cpSync(vendorFile(file), join(dist, 'lib/local/editor/vendor', file));
  }
  await writeExampleBundles(join(dist, 'lib/cli/serve'));
  writeSchemaFiles(dist);
}
