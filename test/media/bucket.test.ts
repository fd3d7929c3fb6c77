import { hash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { headersOf } from '../../lib/transfer/media/uploader.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import { startCatalog, useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';

const CREATE =
  'mutation ($input: CreateUploadInput!) { createUpload(input: $input) { url putUrl headers { name value } } }';
const MB = 1024 * 1024;
const catalog = useCatalog('all');
afterEach(() => void Object.assign(catalog, { clockOffsetMs: 0, intercept: undefined }));

async function offer(bytes = randomBytes(100), server = catalog) {
  const input = { sha256: hash('sha256', bytes), size: bytes.length, contentType: 'audio/flac' };
  const { url, putUrl, headers } = (await server.data(CREATE, { input })).createUpload;
  const put = ({ to = putUrl, body = bytes, more = {} } = {}) =>
    fetch(to, { method: 'PUT', body, headers: { ...headersOf(headers), ...more } });
  return { bytes, input, url, putUrl, headers, put };
}
const outcome = async (response: Response) => `${response.status} ${/<Code>(\w+)/.exec(await response.text())?.[1]}`;
const inBuckets = (path: string) => catalog.runtime.surroundings.folder.file(`buckets/${path}`);

describe('createUpload', () => {
  const input = { sha256: 'A'.repeat(64), size: 1, contentType: 'audio/mpeg' };

  it.each([
    [{ sha256: 'a'.repeat(63) }, 'sha256'],
    [{ sha256: `${'a'.repeat(64)}\n` }, 'sha256'],
    [{ size: 0 }, 'size'],
    [{ size: 500 * MB + 1 }, 'size'],
    [{ size: 20 * MB + 1, contentType: 'image/png' }, 'size'],
    [{ contentType: 'image/svg+xml' }, 'contentType'],
    [{ contentType: 'text/html' }, 'contentType'],
    [{ contentType: 'audio/mpeg, text/html' }, 'contentType'],
  ])('refuses %j', async (change, field) => {
    const { errors } = await catalog.send(CREATE, { input: { ...input, ...change } });
    expect(errors).toMatchObject([{ errorType: 'BadRequest', errorInfo: { field } }]);
  });

  it('takes the largest files, and names one alike in either case of its hash', async () => {
    for (const change of [{ size: 500 * MB }, { size: 20 * MB, contentType: 'image/png' }]) {
      const { createUpload } = await catalog.data(CREATE, { input: { ...input, ...change } });
      expect(createUpload.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/.*\/a{64}$/);
    }
  });

  it('serves a partner who may write, and does not even sign for one who may not', async () => {
    const asPartner = async (...args: string[]) => {
      const { stdout } = await command('token', 'create', ...args, '--outputs', catalog.outputsFile);
      return catalog.send(CREATE, { input }, withHeaders({ authorization: stdout }));
    };
    expect((await asPartner('writes', '--write')).data.createUpload.putUrl).toContain('X-Amz-Signature');
    catalog.calls = [];
    expect((await asPartner('reads')).errors).toMatchObject([{ errorType: 'Unauthorized' }]);
    expect(catalog.calls.filter(({ input }) => input.Payload?.sha256)).toEqual([]);
  });

  it("answers Unavailable when the function fails, and keeps Lambda's text to the log", async () => {
    catalog.intercept = async () => ({ FunctionError: 'Unhandled', Payload: { errorMessage: 'secret' } });
    const { errors } = await catalog.send(CREATE, { input });
    expect(errors).toMatchObject([{ errorType: 'Unavailable', message: expect.not.stringContaining('secret') }]);
  });
});

describe('an upload', () => {
  it('is served for good, and is not asked for twice', async () => {
    const { bytes, url, put } = await offer();
    expect((await put()).status).toBe(200);
    const response = await fetch(url);
    expect(Buffer.from(await response.arrayBuffer())).toEqual(bytes);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'audio/flac',
      'cache-control': 'public, max-age=31536000, immutable',
      'x-content-type-options': 'nosniff',
      'access-control-allow-origin': '*',
      'accept-ranges': 'bytes',
    });
    expect((await fetch(url, { headers: { 'if-none-match': response.headers.get('etag')! } })).status).toBe(304);
    expect(await offer(bytes)).toMatchObject({ url, putUrl: null, headers: [] });
  });

  const altered = (from: string | RegExp, to: string) => (url: string) => ({ to: url.replace(from, to) });
  it.each<[string, (putUrl: string) => object, string]>([
    ['other bytes', () => ({ body: randomBytes(100) }), '400 BadDigest'],
    ['another length', () => ({ body: randomBytes(101) }), '403 SignatureDoesNotMatch'],
    ['another type', () => ({ more: { 'content-type': 'text/html' } }), '403 SignatureDoesNotMatch'],
    ['another checksum', () => ({ more: { 'x-amz-checksum-sha256': 'AA==' } }), '403 SignatureDoesNotMatch'],
    ['an unsigned header', () => ({ more: { 'x-amz-acl': 'public-read' } }), '403 AccessDenied'],
    ['another key', altered('?', '0?'), '403 SignatureDoesNotMatch'],
    ['a longer life', altered('Expires=300', 'Expires=900'), '403 SignatureDoesNotMatch'],
    ['another region', altered('us-east-1', 'us-east-2'), '403 SignatureDoesNotMatch'],
    ['fewer signed headers', altered('content-length%3B', ''), '403 SignatureDoesNotMatch'],
    ['an unknown signer', altered('Credential=L', 'Credential=X'), '403 InvalidAccessKeyId'],
    ['a repeated parameter', altered(/$/, '&X-Amz-Expires=900'), '400 AuthorizationQueryParametersError'],
    ['no signature', altered(/\?.*/, ''), '403 AccessDenied'],
    ['an expired URL', () => ((catalog.clockOffsetMs = 301_000), {}), '403 AccessDenied'],
  ])('is refused with %s, and nothing is served', async (_, change, expected) => {
    const { url, putUrl, put } = await offer();
    expect(await outcome(await put(change(putUrl)))).toBe(expected);
    expect((await fetch(url)).status).toBe(403);
    expect(readdirSync(inBuckets('.partial'))).toEqual([]);
  });

  it('leaves nothing when it is cut off, and can then be sent again', async () => {
    const { bytes, url, putUrl, headers, put } = await offer(randomBytes(MB));
    const upload = request(putUrl, { method: 'PUT', headers: { ...headersOf(headers), 'content-length': MB } });
    upload.write(bytes.subarray(0, MB / 2));
    await expect.poll(() => readdirSync(inBuckets('.partial')), { timeout: 30_000 }).toHaveLength(1);
    expect((await fetch(url)).status).toBe(403);
    catalog.logs = [];
    await once(upload.destroy(), 'error');
    await expect.poll(() => readdirSync(inBuckets('.partial')), { timeout: 30_000 }).toEqual([]);
    expect((await fetch(url)).status).toBe(403);
    expect((await put()).status).toBe(200);
    expect(catalog.logs).toEqual([]);
  });

  it('is asked for again if its file was shortened on disk', async () => {
    const { bytes, input, put } = await offer();
    await put();
    truncateSync(inBuckets(`${catalog.runtime.api.definition.outputs.MediaBucket}/${input.sha256}`), 10);
    expect((await offer(bytes)).putUrl).not.toBeNull();
  });

  it("passes a browser's preflight, as a ranged read does", async () => {
    const { url, putUrl, headers } = await offer();
    const preflight = (to: string, method: string, names: string) =>
      fetch(to, {
        method: 'OPTIONS',
        headers: {
          origin: 'http://app.test',
          'access-control-request-method': method,
          'access-control-request-headers': names,
        },
      });
    const names = Object.keys(headersOf(headers)).join(',');
    expect((await preflight(putUrl, 'PUT', names)).headers.get('access-control-allow-headers')).toBe(names);
    expect((await preflight(url, 'GET', 'range')).headers.get('access-control-allow-origin')).toBe('*');
    expect((await preflight(putUrl, 'DELETE', '')).status).toBe(403);
  });
});

describe('a stored file', () => {
  let url: string;
  beforeAll(async () => {
    const offered = await offer(Buffer.from('0123456789'));
    await offered.put();
    url = offered.url;
  });

  it.each([
    ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
    ['bytes=7-', 206, 'bytes 7-9/10', '789'],
    ['bytes=-2', 206, 'bytes 8-9/10', '89'],
    ['bytes=-20', 206, 'bytes 0-9/10', '0123456789'],
    ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
    ['bytes=10-', 416, 'bytes */10', expect.stringContaining('InvalidRange')],
    ['bytes=-0', 416, 'bytes */10', expect.stringContaining('InvalidRange')],
    ['bytes=4-2', 200, null, '0123456789'],
  ])('answers %s with %i', async (range, ...expected) => {
    const response = await fetch(url, { headers: { range } });
    expect([response.status, response.headers.get('content-range'), await response.text()]).toEqual(expected);
  });

  it('is all that the distribution serves, and cannot be changed through it', async () => {
    const beside = (key: string) => url.replace(/[^/]+$/, key);
    for (const other of [`${url}.json`, beside(''), beside('..%2F..%2Ffolder.json'), beside('x'.repeat(300))])
      expect((await fetch(other)).status, other).toBe(403);
    expect((await fetch(url, { method: 'PUT', body: 'x' })).status).toBe(403);
  });
});

it("follows the template: without the bucket's policy, the distribution serves nothing", async () => {
  const assembly = alteredAssembly((template) => {
    propertiesOf(template, 'AWS::S3::BucketPolicy')[0].PolicyDocument.Statement.pop();
  });
  const other = await startCatalog({ assembly });
  onTestFinished(() => other.stop());
  const { url, put } = await offer(undefined, other);
  expect([(await put()).status, (await fetch(url)).status]).toEqual([200, 403]);
});

it('keeps files over a restart, drops half uploads, and refuses a later format', async () => {
  const { url, put } = await offer();
  await put();
  writeFileSync(inBuckets('.partial/left'), 'half');
  await catalog.restart();
  expect([(await fetch(url)).status, readdirSync(inBuckets('.partial'))]).toEqual([200, []]);
  writeFileSync(inBuckets('format'), '2');
  await expect(catalog.restart()).rejects.toThrow(/buckets has format 2, and this version reads 1/);
  writeFileSync(inBuckets('format'), '1');
  await catalog.start({ dataFolder: inBuckets('..') });
});
