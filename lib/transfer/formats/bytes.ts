import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

export interface Input {
  path: string;
  /** Of a file within a zip. */
  content?: Buffer;
}

/** A file's bytes, unpacked if it is compressed with gzip. */
export async function* bytesOf({ path, content }: Input): AsyncGenerator<Buffer> {
  if (content) {
    for (let start = 0; start < content.length; start += 65_536) yield content.subarray(start, start + 65_536);
    return;
  }
  const isGzip = (await startOf(createReadStream(path, { end: 1 }))).toString('hex') === '1f8b';
  const stream = createReadStream(path);
  // Reading from the last stream of a pipeline throws the error of any.
  const unpacked: Readable = isGzip ? pipeline(stream, createGunzip({ chunkSize: 65_536 }), () => undefined) : stream;
  try {
    yield* unpacked as AsyncIterable<Buffer>;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_') ? new Error(`Its gzip data is damaged or cut short (${message}).`) : error;
  }
}

export async function startOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  for await (const chunk of chunks) return chunk.subarray(0, 4096);
  return Buffer.alloc(0);
}
