import { buildSync } from 'esbuild';
import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../package-root.js';
import { compile } from './compile.js';
import { writeSchemaFiles } from './schema-files.js';

interface Manifest {
  name: string;
  version: string;
  dependencies: Record<string, string>;
  peerDependencies: Record<string, string>;
}

const read = (file: string): string => readFileSync(join(PACKAGE_ROOT, file), 'utf8');
const entry = (path: string): object => ({ types: `./${path}.d.ts`, default: `./${path}.js` });

function packagesImportedBy(file: string): string[] {
  const options = { bundle: true, packages: 'external', metafile: true, write: false } as const;
  const { outputs } = buildSync({ ...options, entryPoints: [file], format: 'esm' }).metafile;
  return Object.values(outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
}

function buildClient(folder: string): void {
  compile('lib/client/tsconfig.build.json', folder);
  const { name, version, dependencies, peerDependencies } = JSON.parse(read('package.json')) as Manifest;
  const imported = packagesImportedBy(join(folder, 'lib/client/index.js'));
  const manifest = {
    name: `${name}-client`,
    version,
    description: `The clients of ${name}, their React hook, and the API's schema, operations and types`,
    type: 'module',
    sideEffects: false,
    main: 'lib/client/index.js',
    exports: {
      '.': entry('lib/client/index'),
      './react': entry('lib/client/react'),
      './schema': entry('resolvers/generated/schema'),
      './operations': entry('operations'),
      './operations.graphql': './operations.graphql',
      './schema.graphql': './schema.graphql',
      './standard-schema.graphql': './standard-schema.graphql',
      './package.json': './package.json',
    },
    dependencies: Object.fromEntries(Object.entries(dependencies).filter(([other]) => imported.includes(other))),
    peerDependencies: { react: peerDependencies.react },
    peerDependenciesMeta: { react: { optional: true } },
  };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  writeFileSync(join(folder, 'schema.graphql'), read('schema.graphql'));
  writeSchemaFiles(folder);
}

/** Writes the client's own package into a folder as a tarball, and returns the file's name. */
export function packClient(destination: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'music-catalog-client-'));
  try {
    buildClient(folder);
    const printed = execSync(`npm pack --json "${folder}"`, { cwd: destination, encoding: 'utf8' });
    return (JSON.parse(printed) as [{ filename: string }])[0].filename;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
