// Answers `createUpload`, whose resolver has already checked the caller and the input.
//
// S3 holds a presigned PUT to a checksum, a length and a type only if they are signed *headers*: it ignores a checksum
// in the query string. With all three signed, the key can only ever hold the bytes that it is named after.
import aws4 from 'aws4';
import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { Upload } from '../../../resolvers/generated/schema.js';
import type { UploadRequest } from '../../../resolvers/media/upload.js';

/** S3 checks this when a request begins, so a slow upload may take longer. */
const EXPIRES_SECONDS = 300;
const LOOKUP_TIMEOUT_MS = 5000;

/** aws4 reads the role's credentials from the environment, where Lambda puts them. */
function presign(method: 'HEAD' | 'PUT', key: string, headers: Record<string, string> = {}): string {
  const { origin, host, pathname } = new URL(`${process.env.BUCKET_URL}/${key}`);
  const path = `${pathname}?X-Amz-Content-Sha256=UNSIGNED-PAYLOAD&X-Amz-Expires=${EXPIRES_SECONDS}`;
  const region = process.env.AWS_REGION;
  return origin + aws4.sign({ service: 's3', region, method, host, path, headers, signQuery: true }).path;
}

/** `fetch` is slow to load, which every cold start would pay for. The local bucket speaks plain HTTP. */
async function isStored(key: string): Promise<boolean> {
  const signal = AbortSignal.timeout(LOOKUP_TIMEOUT_MS);
  const url = presign('HEAD', key);
  const request = (url.startsWith('https:') ? https : http).request(url, { method: 'HEAD', signal }).end();
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  const status = response.resume().statusCode;
  if (status !== 200 && status !== 404) throw new Error(`S3 answered ${status} when asked whether it has ${key}.`);
  return status === 200;
}

export async function handler({ sha256, size, contentType }: UploadRequest): Promise<Upload> {
  const url = `${process.env.MEDIA_URL}/${sha256}`;
  if (await isStored(sha256)) return { url, putUrl: null, headers: [] };
  const headers = {
    'cache-control': 'public, max-age=31536000, immutable',
    'content-type': contentType,
    'x-amz-checksum-sha256': Buffer.from(sha256, 'hex').toString('base64'),
  };
  return {
    url,
    // The length is signed but not handed out: `fetch` sets it from the body, and a browser lets no script set it.
    putUrl: presign('PUT', sha256, { ...headers, 'content-length': String(size) }),
    headers: Object.entries(headers).map(([name, value]) => ({ name, value })),
  };
}
