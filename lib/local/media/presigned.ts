import aws4 from 'aws4';
import { hash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Iam } from '../auth/iam.js';
import { MAX_CLOCK_SKEW_MS, signingTime } from '../auth/sigv4.js';
import { Refusal } from '../request.js';
import { REGION } from '../template/physical-ids.js';

const MAX_EXPIRES_SECONDS = 7 * 24 * 3600;

export function accessDenied(message = 'Access Denied'): Refusal {
  return new Refusal(403, 'AccessDenied', message);
}

/** Equal for the same parameters in any order. It is a hash, so that comparing it tells nothing of a signature. */
function digestOf(query: URLSearchParams): string {
  query.sort();
  return hash('sha256', query.toString());
}

/** Checks a presigned URL as S3 does, by signing the request again with the signer's secret. Returns the signer's role. */
export function verifyPresigned({ method, url = '', headers }: IncomingMessage, iam: Iam, now: number): string {
  const [path, search] = url.split(/\?(.*)/s);
  const query = new URLSearchParams(search);
  const parameter = (name: string): string => query.get(`X-Amz-${name}`) ?? '';
  if (!parameter('Signature')) throw accessDenied('Access Denied. The local bucket takes only presigned URLs.');

  const signedAt = signingTime(parameter('Date'));
  const seconds = Number(parameter('Expires'));
  const names = parameter('SignedHeaders').split(';');
  const hasRepeats = new Set(query.keys()).size < query.size;
  if (!signedAt || !(seconds > 0 && seconds <= MAX_EXPIRES_SECONDS) || !names.includes('host') || hasRepeats)
    throw new Refusal(400, 'AuthorizationQueryParametersError', 'The X-Amz parameters are missing or malformed.');
  if (now > signedAt + seconds * 1000) throw accessDenied('Request has expired');
  if (now < signedAt - MAX_CLOCK_SKEW_MS) throw accessDenied('Request is not yet valid');
  if (Object.keys(headers).some((name) => name.startsWith('x-amz-') && !names.includes(name)))
    throw accessDenied('There were headers present in the request which were not signed');

  const key = iam.findKey(parameter('Credential').replace(/\/.*/, ''));
  if (!key) throw new Refusal(403, 'InvalidAccessKeyId', 'The AWS Access Key Id you provided does not exist.');
  const unsigned = new URLSearchParams([...query].filter(([name]) => name !== 'X-Amz-Signature'));
  const expected = aws4.sign(
    {
      service: 's3',
      region: REGION,
      method,
      path: `${path}?${unsigned.toString()}`,
      headers: Object.fromEntries(names.map((name) => [name, headers[name] ?? ''])),
      signQuery: true,
    },
    key,
  );
  // Signing writes the algorithm, the credential and the list of headers anew, so all parameters are compared.
  if (digestOf(new URLSearchParams(expected.path?.replace(/.*?\?/, ''))) !== digestOf(query)) {
    const message = 'The request signature we calculated does not match the signature you provided.';
    throw new Refusal(403, 'SignatureDoesNotMatch', message);
  }
  return key.roleArn;
}
