import type { IncomingMessage, ServerResponse } from 'node:http';
import { Refusal } from '../request.js';
import type { BucketDefinition } from '../template/media.js';

function allows(allowed: string[] = [], value: string): boolean {
  return allowed.some((each) => each === '*' || each.toLowerCase() === value.toLowerCase());
}

/** Sets the headers of the first CORS rule that fits. Returns true if the request was a preflight, now answered. */
export function applyCors(
  { corsRules }: BucketDefinition,
  request: IncomingMessage,
  response: ServerResponse,
): boolean {
  const { origin, 'access-control-request-headers': asked = '' } = request.headers;
  const isPreflight = request.method === 'OPTIONS';
  const method = (isPreflight ? request.headers['access-control-request-method'] : request.method) ?? '';
  const rule = corsRules.find(
    ({ AllowedOrigins, AllowedMethods, AllowedHeaders }) =>
      origin &&
      allows(AllowedOrigins, origin) &&
      allows(AllowedMethods, method) &&
      (asked.match(/[^\s,]+/g) ?? []).every((name) => allows(AllowedHeaders, name)),
  );
  if (rule && origin) {
    response.setHeader('access-control-allow-origin', rule.AllowedOrigins.includes('*') ? '*' : origin);
    response.setHeader('access-control-allow-methods', rule.AllowedMethods.join(', '));
    if (rule.ExposedHeaders) response.setHeader('access-control-expose-headers', rule.ExposedHeaders.join(', '));
  }
  if (!isPreflight) return false;
  if (!rule) throw new Refusal(403, 'AccessForbidden', 'CORSResponse: This CORS request is not allowed.');
  response.writeHead(200, { 'access-control-allow-headers': asked }).end();
  return true;
}
