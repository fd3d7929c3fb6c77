// The files of every local bucket, in the data folder:
//
//   buckets/format           the version of this layout
//   buckets/NAME/KEY         an object's bytes
//   buckets/NAME/KEY.json    its size, checksum and headers
//   buckets/.partial/        uploads under way, which are renamed into place once they are whole and checked
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { mkdir, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { parseJson } from '../../json.js';
import type { DataFolder } from '../data-folder.js';
import { Refusal } from '../request.js';

/** Raise it only together with a migration from every earlier format. */
const FORMAT = '1';
const FORMAT_FILE = 'buckets/format';
const WRITE_BUFFER_BYTES = 1024 * 1024;

interface Description {
  size: number;
  /** In base64, as S3 states it. */
  sha256: string;
  /** Those that are served with it. */
  headers: Record<string, string>;
}

export interface StoredObject extends Description {
  path: string;
}

/** Whatever is transferred through a closed port is freed at once. */
const { port1: closedPort } = new MessageChannel();
closedPort.close();

/**
 * Writes a body to a new file, and measures it on the way. Each chunk of a request has memory of its own, and it is
 * freed as soon as it is written: left to the garbage collector, a gigabyte sets off some fifty full collections.
 */
async function save(body: Readable, path: string): Promise<Pick<Description, 'size' | 'sha256'>> {
  const hash = createHash('sha256');
  let size = 0;
  const file = await open(path, 'wx');
  async function write(chunks: Buffer<ArrayBuffer>[]): Promise<void> {
    for (const chunk of chunks) hash.update(chunk);
    const { bytesWritten } = await file.writev(chunks);
    if (bytesWritten < chunks.reduce((sum, { length }) => sum + length, 0)) throw new Error('The disk is full.');
    size += bytesWritten;
    const unshared = chunks.flatMap(({ buffer, length }) => (buffer.byteLength === length ? [buffer] : []));
    closedPort.postMessage(null, unshared);
  }
  const writer = new Writable({
    highWaterMark: WRITE_BUFFER_BYTES,
    writev: (items, done) =>
      void write(items.map(({ chunk }) => chunk as Buffer<ArrayBuffer>)).then(() => done(), done),
  });
  await pipeline(body, writer).finally(() => file.close());
  return { size, sha256: hash.digest('base64') };
}

export class ObjectStore {
  private readonly partial: string;

  /** Make it only while holding the data folder's lock, since it removes what a crash left half uploaded. */
  constructor(private readonly folder: DataFolder) {
    const format = folder.read(FORMAT_FILE)?.trim();
    if (format !== undefined && format !== FORMAT) {
      throw new Error(
        `${folder.file('buckets')} has format ${format}, and this version reads ${FORMAT}. Upgrade, or choose another folder with --data.`,
      );
    }
    this.partial = folder.file('buckets/.partial');
    rmSync(this.partial, { recursive: true, force: true });
    mkdirSync(this.partial, { recursive: true });
    if (format === undefined) folder.write(FORMAT_FILE, `${FORMAT}\n`);
  }

  /** A file that a power cut has shortened counts as missing, so that it can be uploaded again. */
  async find(bucket: string, key: string): Promise<StoredObject | undefined> {
    const path = this.pathOf(bucket, key);
    try {
      const [{ size }, text] = await Promise.all([stat(path), readFile(`${path}.json`, 'utf8')]);
      const description = parseJson(text) as Description | undefined;
      return description?.size === size ? { ...description, path } : undefined;
    } catch (error) {
      if (/^(ENOENT|ENAMETOOLONG|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw error;
    }
  }

  /** Stores nothing unless the body arrives whole and has the checksum, where one is given. */
  async put(
    bucket: string,
    key: string,
    body: Readable,
    { headers, checksum }: { headers: Description['headers']; checksum?: string },
  ): Promise<StoredObject> {
    const path = this.pathOf(bucket, key);
    const partial = join(this.partial, randomUUID());
    try {
      const description = { ...(await save(body, partial)), headers };
      if (checksum !== undefined && checksum !== description.sha256)
        throw new Refusal(400, 'BadDigest', 'The SHA256 you specified did not match the calculated checksum.');
      await writeFile(`${partial}.json`, JSON.stringify(description));
      await mkdir(dirname(path), { recursive: true });
      await rename(`${partial}.json`, `${path}.json`);
      await rename(partial, path);
      return { ...description, path };
    } catch (error) {
      await rm(partial, { force: true });
      throw error;
    }
  }

  /** With dots and slashes escaped, no key can leave its folder or name another's description. */
  private pathOf(bucket: string, key: string): string {
    return this.folder.file(join('buckets', bucket, encodeURIComponent(key).replaceAll('.', '%2E')));
  }
}
