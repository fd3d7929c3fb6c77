// npm run bench [-- PART... --simulator]. The method and the latest figures are in docs/performance.md.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { measureAlbums } from './albums.js';
import { benchClient } from './client.js';
import { measureFolder } from './folder.js';
import { measureImport } from './import.js';
import { benchListener } from './listener.js';
import { benchLibrary } from './library.js';
import { benchServer } from './server.js';

Object.assign(process.env, {
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
});
const { values: flags, positionals } = parseArgs({
  options: { simulator: { type: 'boolean', default: false } },
  allowPositionals: true,
});

const PARTS: Record<string, () => Promise<unknown>> = {
  server: () => benchServer(flags.simulator),
  library: () => benchLibrary(),
  import: measureImport,
  albums: measureAlbums,
  folder: measureFolder,
  client: benchClient,
  listener: benchListener,
};

const unknown = positionals.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const name of positionals.length ? positionals : Object.keys(PARTS)) {
  console.log(`\n${name}`);
  await PARTS[name]();
}
process.exit(0);
