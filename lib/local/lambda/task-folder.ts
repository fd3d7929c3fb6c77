import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { FunctionDefinition } from '../template/functions.js';
import { BOOTSTRAP } from './bootstrap.js';

export interface TaskFolder {
  /** The function's code, as in `/var/task`. */
  path: string;
  bootstrap: string;
  remove(): Promise<void>;
}

/** Lambda brings the whole AWS SDK. Here it is the clients that can be imported from `file`. */
async function provideSdk(folder: string, file: string): Promise<void> {
  const sdk = createRequire(file)
    .resolve.paths('@aws-sdk/core')
    ?.map((modules) => join(modules, '@aws-sdk'))
    .find(existsSync);
  await mkdir(join(folder, 'node_modules'), { recursive: true });
  if (sdk) await symlink(sdk, join(folder, 'node_modules', '@aws-sdk'), 'junction');
}

/** Copies the code away from the project, so that a package that it does not bundle is missing here as on Lambda. */
export async function createTaskFolder({ code }: FunctionDefinition): Promise<TaskFolder> {
  const root = await mkdtemp(join(tmpdir(), 'local-lambda-'));
  const path = join(root, 'var', 'task');
  const bootstrap = join(root, 'bootstrap.js');
  const remove = (): Promise<void> => rm(root, { recursive: true, force: true, maxRetries: 3 });
  try {
    await mkdir(path, { recursive: true });
    await writeFile(join(root, 'package.json'), '{"type":"commonjs"}');
    await writeFile(bootstrap, BOOTSTRAP);
    // The SDK of the user's project comes first, and then the runtime's own.
    await provideSdk(dirname(path), resolve('folder' in code ? code.folder : 'index.js'));
    await provideSdk(root, import.meta.url);
    await ('folder' in code
      ? cp(code.folder, path, { recursive: true })
      : writeFile(join(path, 'index.js'), code.source));
    return { path, bootstrap, remove };
  } catch (error) {
    await remove();
    throw error;
  }
}
