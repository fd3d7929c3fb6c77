import aws4 from 'aws4';
import { HttpClient } from '../client/transport/http.js';
import { SIGNED_FOR_SOCKET, type ApiResponse, type Authorizer, type Variables } from '../client/transport/protocol.js';
import { credentialsFor } from './credentials.js';
import type { Outputs } from './outputs.js';
import { fetchFor } from './proxy.js';

export { describeError, Unreachable, withHeaders } from '../client/transport/protocol.js';
export type { ApiError, ApiResponse, Authorizer, Variables } from '../client/transport/protocol.js';

export function withIam(outputs: Outputs, service = 'appsync'): Authorizer {
  const credentials = credentialsFor(outputs);
  return async (url, body, isForSocket) => {
    const { host, pathname } = new URL(url);
    const signed = aws4.sign(
      {
        service,
        region: outputs.Region,
        method: 'POST',
        host,
        path: pathname,
        headers: isForSocket ? { ...SIGNED_FOR_SOCKET } : { 'content-type': 'application/json' },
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
  private readonly signIn?: () => Promise<unknown>;

  constructor(outputs: Outputs, authorize?: Authorizer) {
    super(outputs.GraphqlUrl, authorize ?? withIam(outputs), { fetch: fetchFor(outputs.GraphqlUrl) });
    if (!authorize) this.signIn = credentialsFor(outputs);
  }

  override async send<Data>(query: string, variables?: Variables): Promise<ApiResponse<Data>> {
    // Typing an MFA code must not count against the request's timeout.
    await this.signIn?.();
    return super.send(query, variables);
  }
}
