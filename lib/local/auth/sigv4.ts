import aws4 from 'aws4';
import { createHash, timingSafeEqual } from 'node:crypto';
import { Refusal, type Request } from '../request.js';
import { REGION } from '../template/physical-ids.js';
import type { Iam } from './iam.js';

const AUTHORIZATION =
  /^AWS4-HMAC-SHA256 Credential=([^/]+)\/\d{8}\/([^/]+)\/([^/]+)\/aws4_request,\s*SignedHeaders=([^,]+),\s*Signature=([0-9a-f]{64})$/;
export const MAX_CLOCK_SKEW_MS = 15 * 60_000;

/** Reads an X-Amz-Date, such as 20270104T090500Z. NaN if it is no time. */
export function signingTime(datetime: string): number {
  return Date.parse(datetime.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/, '$1-$2-$3T$4:$5:$6Z'));
}

function invalid(message: string): Refusal {
  return new Refusal(403, 'InvalidSignatureException', message);
}

/** Signs the request again with the caller's secret, and returns the caller's role if the signatures agree. */
export function verifySignature(request: Request, service: string, iam: Iam, now: number): string {
  const [, keyId = '', region, signedService, signedHeaders = '', signature = ''] =
    AUTHORIZATION.exec(request.headers.authorization ?? '') ?? [];
  const names = signedHeaders.split(';');
  if (!names.includes('host')) throw invalid('The Authorization header is not a SigV4 signature that covers the host.');
  const key = iam.findKey(keyId);
  if (!key)
    throw new Refusal(403, 'UnrecognizedClientException', 'The security token included in the request is invalid.');
  if (region !== REGION || signedService !== service)
    throw invalid(`Credential should be scoped to ${REGION} and ${service}.`);

  const datetime = request.headers['x-amz-date'] ?? '';
  const signedAt = signingTime(datetime);
  if (!(Math.abs(now - signedAt) <= MAX_CLOCK_SKEW_MS))
    throw invalid(`Signature expired: ${datetime} is over 15 minutes from now.`);

  const signer = new aws4.RequestSigner(
    {
      service,
      region,
      method: request.method,
      path: request.path,
      headers: Object.fromEntries(names.map((name) => [name, request.headers[name] ?? ''])),
      extraHeadersToInclude: Object.fromEntries(names.map((name) => [name, true])),
      body: request.body,
      doNotModifyHeaders: true,
    } as aws4.Request,
    key,
  );
  signer.datetime = datetime;
  // aws4 takes this header's word for the body's hash.
  const claimedHash = request.headers['x-amz-content-sha256'];
  const coversBody = !claimedHash || claimedHash === createHash('sha256').update(request.body).digest('hex');
  if (!coversBody || !timingSafeEqual(Buffer.from(signer.signature()), Buffer.from(signature))) {
    throw invalid('The request signature we calculated does not match the signature you provided.');
  }
  return key.roleArn;
}
