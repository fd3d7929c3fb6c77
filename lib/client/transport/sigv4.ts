import { splitUrl } from './urls.js';

/** As Cognito names them. */
export interface AwsCredentials {
  AccessKeyId: string;
  SecretKey: string;
  SessionToken: string;
}

interface Request {
  url: string;
  body: string;
  /** With names in lower case. */
  headers: Record<string, string>;
  region: string;
  time: number;
}

const bytes = (text: string): BufferSource => new TextEncoder().encode(text);

const hex = (buffer: ArrayBuffer): string =>
  Array.from(new Uint8Array(buffer), (byte) => byte.toString(16).padStart(2, '0')).join('');

const hash = async (text: string): Promise<string> => hex(await crypto.subtle.digest('SHA-256', bytes(text)));

async function hmac(secret: BufferSource, text: string): Promise<ArrayBuffer> {
  const key = await crypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: 'SHA-256' }, false, ['sign']);
  return crypto.subtle.sign('HMAC', key, bytes(text));
}

/** AWS's Signature Version 4, for a POST to AppSync, whose URLs have no query and need no escaping. */
export async function sign(request: Request, credentials: AwsCredentials): Promise<Record<string, string>> {
  const { host, path } = splitUrl(request.url);
  const stamp = new Date(request.time).toISOString().replace(/[-:]|\.\d+/g, '');
  const headers = { ...request.headers, 'x-amz-date': stamp, 'x-amz-security-token': credentials.SessionToken };
  const signed: Record<string, string> = { ...headers, host };
  const names = Object.keys(signed).sort();
  const lines = names.map((name) => `${name}:${signed[name]}`);
  const canonical = ['POST', path, '', ...lines, '', names.join(';'), await hash(request.body)].join('\n');

  const scope = [stamp.slice(0, 8), request.region, 'appsync', 'aws4_request'];
  let key = bytes(`AWS4${credentials.SecretKey}`);
  for (const part of scope) key = await hmac(key, part);
  const signature = await hmac(key, ['AWS4-HMAC-SHA256', stamp, scope.join('/'), await hash(canonical)].join('\n'));
  const credential = [credentials.AccessKeyId, ...scope].join('/');
  return {
    ...headers,
    authorization: `AWS4-HMAC-SHA256 Credential=${credential}, SignedHeaders=${names.join(';')}, Signature=${hex(signature)}`,
  };
}
