// The local bucket checks a signature with the library that made it, so here the AWS SDK's presigner is the judge.
import { HeadObjectCommand, PutObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { hash } from 'node:crypto';
import https from 'node:https';
import { PassThrough } from 'node:stream';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { handler } from '../../lib/lambda/upload/handler.js';

const sha256 = hash('sha256', 'sound');
const input = { sha256, size: 5, contentType: 'audio/mpeg' };
const credentials = { accessKeyId: 'ASIAEXAMPLE', secretAccessKey: 'se/cr+et', sessionToken: 'to/k+en==' };
const s3 = vi.spyOn(https, 'request');

function s3Answers(statusCode: number) {
  s3.mockClear().mockImplementation((): any => {
    const request = new PassThrough();
    return request.on('finish', () => request.emit('response', Object.assign(new PassThrough(), { statusCode })));
  });
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-03-04T05:06:07Z') });
  s3Answers(404);
  vi.stubEnv('AWS_REGION', 'eu-west-1');
  vi.stubEnv('AWS_ACCESS_KEY_ID', credentials.accessKeyId);
  vi.stubEnv('AWS_SECRET_ACCESS_KEY', credentials.secretAccessKey);
  vi.stubEnv('AWS_SESSION_TOKEN', credentials.sessionToken);
  vi.stubEnv('BUCKET_URL', 'https://songs.s3.eu-west-1.amazonaws.com');
  vi.stubEnv('MEDIA_URL', 'https://d1.cloudfront.net');
});
afterEach(() => void vi.useRealTimers().unstubAllEnvs());

/** Presigning sends nothing. */
function presignedBySdk(command: any) {
  const client = new S3Client({ region: 'eu-west-1', credentials, responseChecksumValidation: 'WHEN_REQUIRED' });
  // The SDK's own label for the operation, which S3 does not need.
  command.middlewareStack.add((next: any) => (args: any) => (delete args.request.query['x-id'], next(args)), {
    step: 'build',
  });
  return getSignedUrl(client, command, {
    expiresIn: 300,
    signableHeaders: new Set(['cache-control', 'content-type']),
    unhoistableHeaders: new Set(['x-amz-checksum-sha256']),
  });
}

const parts = (url: string) => ({ place: url.split('?')[0], ...Object.fromEntries(new URL(url).searchParams) });

it("signs the PUT exactly as the SDK's presigner does, with the checksum, length and type as headers", async () => {
  const upload = await handler(input);
  const checksum = hash('sha256', 'sound', 'base64');
  const put = new PutObjectCommand({
    Bucket: 'songs',
    Key: sha256,
    CacheControl: 'public, max-age=31536000, immutable',
    ContentLength: 5,
    ContentType: 'audio/mpeg',
    ChecksumSHA256: checksum,
  });
  expect(parts(upload.putUrl!)).toEqual(parts(await presignedBySdk(put)));
  expect(parts(upload.putUrl!)).toMatchObject({
    'X-Amz-SignedHeaders': 'cache-control;content-length;content-type;host;x-amz-checksum-sha256',
  });
  expect(upload).toMatchObject({
    url: `https://d1.cloudfront.net/${sha256}`,
    headers: [{ name: 'cache-control' }, { name: 'content-type' }, { name: 'x-amz-checksum-sha256', value: checksum }],
  });
});

it('asks S3 for the file with a HEAD that is signed as the SDK signs it, and offers no PUT for a stored one', async () => {
  s3Answers(200);
  expect(await handler(input)).toEqual({ url: `https://d1.cloudfront.net/${sha256}`, putUrl: null, headers: [] });
  const [url, { method }] = s3.mock.calls[0] as any;
  expect(method).toBe('HEAD');
  expect(parts(url)).toEqual(parts(await presignedBySdk(new HeadObjectCommand({ Bucket: 'songs', Key: sha256 }))));
});

it.each([403, 503])('fails when S3 answers %i, so that the alarm sounds', async (status) => {
  s3Answers(status);
  await expect(handler(input)).rejects.toThrow(`S3 answered ${status}`);
});
