import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { PACKAGE_ROOT } from '../../package-root.js';

const THIS_FILE = fileURLToPath(import.meta.url);
const isCompiled = extname(THIS_FILE) === '.js';
const LIB = isCompiled ? 'dist/lib' : 'lib';

/** The files and folders that the template follows from, below the package's root. */
export const SOURCES = ['schema.graphql', 'cdk.json', 'package.json', 'package-lock.json', 'resolvers', LIB];
const NOT_IN_THE_STACK = /lib[\\/](local|cli|client|dev|transfer)[\\/]/;

function filesUnder(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function fingerprint(options: object): string {
  // The API key's expiry follows from the date.
  const hash = createHash('sha256').update(new Date().toISOString().slice(0, 10)).update(JSON.stringify(options));
  for (const file of SOURCES.flatMap((source) => filesUnder(join(PACKAGE_ROOT, source)))) {
    const name = file.slice(PACKAGE_ROOT.length);
    if (!NOT_IN_THE_STACK.test(name)) hash.update(name).update(readFileSync(file));
  }
  return hash.digest('hex').slice(0, 16);
}

/** Returns the `cdk.out` of the present sources, from `cacheFolder` if they have not changed. `options` are laid over `cdk.json`'s. */
export async function synthesize(cacheFolder: string, signal?: AbortSignal, options: object = {}): Promise<string> {
  const assembly = join(cacheFolder, fingerprint(options));
  if (existsSync(assembly)) return assembly;

  const unfinished = `${assembly}.tmp`;
  const { context } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'cdk.json'), 'utf8')) as { context?: object };
  const script = join(THIS_FILE, '..', `synth-process${extname(THIS_FILE)}`);
  try {
    await promisify(execFile)(process.execPath, isCompiled ? [script] : ['--import', 'tsx', script], {
      cwd: PACKAGE_ROOT,
      signal,
      // `cdk synth` and `cdk deploy` run the CloudFormation validator; here it would double the wait.
      env: {
        ...process.env,
        CDK_OUTDIR: unfinished,
        CDK_CONTEXT_JSON: JSON.stringify({ ...context, ...options }),
        CDK_VALIDATION: 'false',
      },
    });
  } catch (error) {
    rmSync(unfinished, { recursive: true, force: true });
    const { stderr, message } = error as Error & { stderr?: string };
    throw new Error(stderr?.replace(/^\s+at .*\n/gm, '').trim() || message);
  }
  renameSync(unfinished, assembly);
  return assembly;
}

export function removeOtherAssemblies(assembly: string): void {
  const cacheFolder = join(assembly, '..');
  for (const name of readdirSync(cacheFolder)) {
    if (name !== basename(assembly) && /^[0-9a-f]{16}(\.tmp)?$/.test(name))
      rmSync(join(cacheFolder, name), { recursive: true });
  }
}
