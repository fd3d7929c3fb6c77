import aws4 from 'aws4';
import { HttpClient } from '../client/transport/http.js';
import type { Authorizer } from '../client/transport/protocol.js';
import { credentialsFor } from './credentials.js';
import type { Outputs } from './outputs.js';

export { describeError, Unreachable, withHeaders } from '../client/transport/protocol.js';
export type { ApiError, ApiResponse, Authorizer, Variables } from '../client/transport/protocol.js';

export function withIam(outputs: Outputs): Authorizer {
  const credentials = credentialsFor(outputs);
  return async (url, body) => {
    const { host, pathname } = new URL(url);
    const signed = aws4.sign(
      {
        service: 'appsync',
        region: outputs.Region,
        method: 'POST',
        host,
        path: pathname,
        // A WebSocket's signature must cover exactly these; over HTTP they are harmless.
        headers: {
          accept: 'application/json, text/javascript',
          'content-encoding': 'amz-1.0',
          'content-type': 'application/json; charset=UTF-8',
        },
        extraHeadersToIgnore: { 'content-length': true },
        body,
      } as aws4.Request,
      await credentials(),
    );
    const { Host, 'Content-Length': length, ...headers } = signed.headers as Record<string, string>;
    return headers;
  };
}

/** Sends GraphQL operations to the API that an outputs file describes, signed with IAM unless told otherwise. */
export class ApiClient extends HttpClient {
  constructor(outputs: Outputs, authorize: Authorizer = withIam(outputs)) {
    super(outputs.GraphqlUrl, authorize);
  }
}
