// S3 and CloudFront, as far as presigned uploads and public downloads need them. On AWS each bucket and distribution has
// a host of its own. Here each has a path on the one server: /s3/BUCKET/KEY and /cloudfront/ID/KEY.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Iam } from '../auth/iam.js';
import type { Hooks } from '../hooks.js';
import { asRefusal, Refusal } from '../request.js';
import type { BucketDefinition, DistributionDefinition, MediaDefinition } from '../template/media.js';
import { BUCKETS_PATH, DISTRIBUTIONS_PATH } from '../template/physical-ids.js';
import { Unsupported } from '../unsupported.js';
import { applyCors } from './cors.js';
import type { ObjectStore } from './object-store.js';
import { accessDenied, verifyPresigned } from './presigned.js';
import { etagOf, sendObject } from './send-object.js';

const PATH = new RegExp(`^(${BUCKETS_PATH}|${DISTRIBUTIONS_PATH})/([^/?]+)/?([^?]*)`);

export function isMediaPath(path: string): boolean {
  return PATH.test(path);
}

function notImplemented({ message }: Unsupported): Refusal {
  return new Refusal(501, 'NotImplemented', message);
}

function find<Part>(parts: Map<string, Part | Unsupported>, name: string, kind: string): Part {
  const part = parts.get(name);
  if (!part) throw new Refusal(404, `NoSuch${kind}`, `The stack has no such ${kind.toLowerCase()}.`);
  if (part instanceof Unsupported) throw notImplemented(part);
  return part;
}

function decoded(key: string): string {
  try {
    return decodeURIComponent(key);
  } catch {
    throw new Refusal(400, 'InvalidURI', "Couldn't parse the specified URI.");
  }
}

export class MediaRoute {
  constructor(
    private readonly media: MediaDefinition,
    private readonly objects: ObjectStore,
    private readonly iam: Iam,
    private readonly hooks: Hooks,
  ) {}

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, service, name = '', key = ''] = PATH.exec(request.url ?? '') ?? [];
    const { buckets, distributions } = this.media;
    try {
      if (service === BUCKETS_PATH) await this.bucket(find(buckets, name, 'Bucket'), decoded(key), request, response);
      else await this.distribution(find(distributions, name, 'Distribution'), decoded(key), request, response);
    } catch (error) {
      // A player drops its connection at every seek, and an upload may be cut off. Nobody is left to answer.
      if (response.headersSent || (error as NodeJS.ErrnoException).code === 'ECONNRESET')
        return void response.destroy();
      const { status, errorType, message } = asRefusal(error, this.hooks.log);
      const text = message.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
      response
        .writeHead(status, { 'content-type': 'application/xml' })
        .end(`<Error><Code>${errorType}</Code><Message>${text}</Message></Error>`);
    }
  }

  private async bucket(
    bucket: BucketDefinition,
    key: string,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    if (applyCors(bucket, request, response)) return;
    const { method = '', headers } = request;
    const roleArn = verifyPresigned(request, this.iam, this.hooks.now());
    if (!key || !['GET', 'HEAD', 'PUT'].includes(method))
      throw notImplemented(new Unsupported('S3 operations other than GetObject, HeadObject and PutObject'));
    if (!this.iam.allows(roleArn, method === 'PUT' ? 's3:PutObject' : 's3:GetObject', `${bucket.arn}/${key}`))
      throw accessDenied();

    if (method === 'PUT') {
      if (!headers['content-length'])
        throw new Refusal(411, 'MissingContentLength', 'You must provide the Content-Length HTTP header.');
      const { 'content-type': type = 'binary/octet-stream', 'cache-control': caching } = headers;
      const object = await this.objects.put(bucket.name, key, request, {
        headers: { 'content-type': type, ...(caching && { 'cache-control': caching }) },
        checksum: headers['x-amz-checksum-sha256'] as string | undefined,
      });
      return void response.writeHead(200, { etag: etagOf(object) }).end();
    }
    const object = await this.objects.find(bucket.name, key);
    if (object) return sendObject(object, request, response);
    // S3 admits that a key is missing only to those who may list the bucket.
    if (!this.iam.allows(roleArn, 's3:ListBucket', bucket.arn)) throw accessDenied();
    throw new Refusal(404, 'NoSuchKey', 'The specified key does not exist.');
  }

  private async distribution(
    { bucket, mayRead, methods, headers }: DistributionDefinition,
    key: string,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const { method = '' } = request;
    if (!methods.includes(method)) throw accessDenied('This distribution does not allow that method.');
    if (applyCors(bucket, request, response)) return;
    const object = mayRead && /^(GET|HEAD)$/.test(method) && (await this.objects.find(bucket.name, key));
    if (!object) throw accessDenied();
    await sendObject(object, request, response);
  }
}
