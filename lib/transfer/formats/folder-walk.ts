import { readdir, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';

export interface Found {
  path: string;
  size: number;
  /** Why this file or folder could not be read. */
  problem?: string;
}

function unreadable(path: string, error: unknown): Found {
  return { path, size: 0, problem: `it cannot be read (${(error as NodeJS.ErrnoException).code})` };
}

/**
 * Yields the wanted files below a folder in the order of their names, without dot files and dot folders. Links are
 * followed, but no folder is entered twice, and neither is one that the root itself lies in.
 */
export async function* filesBelow(root: string, isWanted: (name: string) => boolean): AsyncGenerator<Found> {
  const realRoot = await realpath(root);
  const entered = new Set([realRoot]);

  async function* walk(folder: string): AsyncGenerator<Found> {
    const entries = await readdir(folder, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (entry.name.startsWith('.') || (entry.isFile() && !isWanted(entry.name))) continue;
      const path = join(folder, entry.name);
      try {
        const stats = await stat(path);
        if (stats.isFile() && isWanted(entry.name)) yield { path, size: stats.size };
        if (!stats.isDirectory()) continue;
        const real = await realpath(path);
        if (entered.has(real) || realRoot.startsWith(join(real, sep))) continue;
        entered.add(real);
        yield* walk(path);
      } catch (error) {
        // A broken link with some other name is just another file to skip.
        if (entry.isDirectory() || isWanted(entry.name)) yield unreadable(path, error);
      }
    }
  }
  yield* walk(root);
}
