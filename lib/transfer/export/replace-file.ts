import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';

const CHUNK_SIZE = 65_536;

/** Writes beside the file and then renames, so that a failure leaves the earlier file as it was. */
export async function replaceFile(path: string, lines: Iterable<string>): Promise<void> {
  // Renaming onto a link would replace the link, and not the file behind it.
  const target = await realpath(path).catch(() => path);
  const earlier = await stat(target).catch(() => undefined);
  const temporary = `${target}.${randomBytes(4).toString('hex')}.tmp`;
  try {
    const file = await open(temporary, 'wx', earlier?.mode);
    try {
      for (const chunk of inChunks(lines)) await file.writeFile(chunk);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw new Error(`Cannot write ${path} (${(error as Error).message}). Nothing was replaced.`, { cause: error });
  }
}

function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK_SIZE) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
