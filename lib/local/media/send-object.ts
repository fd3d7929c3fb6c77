import { createReadStream } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../request.js';
import type { StoredObject } from './object-store.js';

export function etagOf({ sha256 }: StoredObject): string {
  return `"${Buffer.from(sha256, 'base64').toString('hex')}"`;
}

/** Both ends are inclusive. As on S3, a header that is malformed or has several ranges asks for the whole file. */
function rangeIn(header: string, size: number): { start: number; end: number } | undefined {
  const [, first = '', last = ''] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  if (!first && !last) return undefined;
  // "bytes=-500" means the last 500.
  if (!first) return { start: Math.max(0, size - Number(last)), end: size - 1 };
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: Math.min(last ? Number(last) : Infinity, size - 1) };
}

/** Answers a GET or a HEAD, streaming the file or one range of it. */
export async function sendObject(
  object: StoredObject,
  { method, headers }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { size } = object;
  const common = { ...object.headers, etag: etagOf(object), 'accept-ranges': 'bytes' };
  if (headers['if-none-match'] === common.etag) return void response.writeHead(304, common).end();

  const range = rangeIn(headers.range ?? '', size);
  if (range && range.start >= size) {
    response.setHeader('content-range', `bytes */${size}`);
    throw new Refusal(416, 'InvalidRange', 'The requested range is not satisfiable');
  }
  if (range) response.setHeader('content-range', `bytes ${range.start}-${range.end}/${size}`);
  response.writeHead(range ? 206 : 200, { ...common, 'content-length': range ? range.end - range.start + 1 : size });
  if (method === 'HEAD') response.end();
  else await pipeline(createReadStream(object.path, range), response);
}
