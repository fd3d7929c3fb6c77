import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Upload } from '../../../resolvers/generated/schema.js';
import type { UploadRequest } from '../../../resolvers/media/upload.js';
import type { PatientApi } from '../api/patient-api.js';

const CREATE_UPLOAD = `mutation ($input: CreateUploadInput!) {
  createUpload(input: $input) { url putUrl headers { name value } }
}`;
const ATTEMPTS = 4;
const FIRST_WAIT_MS = 250;
const CHUNK_BYTES = 1024 * 1024;

/** An HTTP request whose body may be a stream. */
export type Send = (
  url: string,
  options: { method: string; headers: Record<string, string>; body?: Readable | Uint8Array },
) => Promise<{ statusCode: number; body: { text(): Promise<string> } }>;

/** Bytes in memory, or a file, which is streamed twice: to hash it, and to send it. */
export type Content = Uint8Array | { path: string };

/** The bucket turned these bytes away, since they are not the ones that were hashed. Other files may still succeed. */
export class ContentChanged extends Error {}

/** Each chunk overwrites the last, which costs far less than a stream's new memory for each. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(path);
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let length; (length = (await file.read(buffer)).bytesRead) > 0;) yield buffer.subarray(0, length);
  } finally {
    await file.close();
  }
}

export async function describeContent(content: Content, contentType: string): Promise<UploadRequest> {
  const hash = createHash('sha256');
  let size = 0;
  for await (const chunk of 'path' in content ? chunksOf(content.path) : [content]) {
    hash.update(chunk);
    size += chunk.length;
  }
  return { sha256: hash.digest('hex'), size, contentType };
}

/** Stores files through `createUpload`. One that the bucket already has is not sent. */
export class Uploader {
  private readonly urls = new Map<string, Promise<string>>();

  constructor(
    private readonly api: PatientApi,
    private readonly send: Send,
    private readonly onSent?: (bytes: number) => void,
  ) {}

  /** Whether the stack has the option `media`. Asking for an upload stores nothing. */
  async isAvailable(): Promise<boolean> {
    try {
      await this.create({ sha256: '0'.repeat(64), size: 1, contentType: 'audio/mpeg' });
      return true;
    } catch (error) {
      // A stack of an earlier release does not know the mutation or its input at all.
      if (/option media|createUpload|CreateUploadInput/.test((error as Error).message)) return false;
      throw error;
    }
  }

  async create(input: UploadRequest): Promise<Upload> {
    return (await this.api.query<{ createUpload: Upload }>(CREATE_UPLOAD, { input })).createUpload;
  }

  /** Resolves to the URL that serves the content. */
  async upload(content: Content, contentType: string): Promise<string> {
    const input = await describeContent(content, contentType);
    if (!this.urls.has(input.sha256)) this.urls.set(input.sha256, this.store(content, input));
    return this.urls.get(input.sha256)!;
  }

  /** Each attempt asks again: the last URL may have expired, or only the answer to its PUT may have been lost. */
  private async store(content: Content, input: UploadRequest): Promise<string> {
    for (let attempt = 1; ; attempt++) {
      const upload = await this.create(input);
      const problem = upload.putUrl && (await this.put(upload, content, input.size));
      if (!problem) return upload.url;
      if (attempt === ATTEMPTS) throw new Error(`An upload failed ${ATTEMPTS} times (${problem}).`);
      await sleep(FIRST_WAIT_MS * 2 ** attempt * Math.random());
    }
  }

  /** Resolves to what went wrong, if another attempt may help. */
  private async put({ putUrl, headers }: Upload, content: Content, size: number): Promise<string | undefined> {
    let problem: string;
    try {
      const { statusCode, body } = await this.send(putUrl!, {
        method: 'PUT',
        headers: { ...headersOf(headers), 'content-length': String(size) },
        body: 'path' in content ? createReadStream(content.path, { highWaterMark: CHUNK_BYTES }) : content,
      });
      const text = await body.text();
      if (statusCode === 200) {
        this.onSent?.(size);
        return undefined;
      }
      problem = `HTTP ${statusCode} ${/<Code>(\w+)/.exec(text)?.[1] ?? ''}`.trim();
    } catch (error) {
      problem = (error as Error).message;
    }
    if (/BadDigest|does not match content-length/.test(problem)) throw new ContentChanged(problem);
    return problem;
  }
}

export function headersOf(headers: Upload['headers']): Record<string, string> {
  return Object.fromEntries(headers.map(({ name, value }) => [name, value]));
}
