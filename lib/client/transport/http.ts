import {
  describeError,
  parseObject,
  Unreachable,
  type ApiResponse,
  type Authorizer,
  type Result,
  type Variables,
} from './protocol.js';

/** The part of `fetch` that is used. */
export type Fetch = (
  url: string,
  init: { method: string; headers: Record<string, string>; body: string; signal: AbortSignal },
) => Promise<{ status: number; headers?: { get(name: string): string | null }; text(): Promise<string> }>;

export interface HttpOptions {
  /** Default: the global one. */
  fetch?: Fetch;
  /** Default: 35 seconds, since AppSync itself gives up after 30. */
  timeoutMs?: number;
  /** Ends every request that is under way, and their timers. */
  signal?: AbortSignal;
}

interface Answer {
  status: number;
  text: string;
  date?: string | null;
}

/** Rejects with `Unreachable` when no whole answer comes in time. The time that `authorize` takes counts too. */
export async function post(
  url: string,
  body: string,
  authorize: Authorizer,
  { fetch: send = fetch, timeoutMs = 35_000, signal }: HttpOptions,
): Promise<Answer> {
  const unreachable = (cause: string): Error => new Unreachable(`Cannot reach ${url} (${cause}). Is the API running?`);
  if (signal?.aborted) throw unreachable('cancelled');
  const request = new AbortController();
  const exchange = async (): Promise<Answer> => {
    const headers = { 'content-type': 'application/json', ...(await authorize(url, body)) };
    try {
      const response = await send(url, { method: 'POST', headers, body, signal: request.signal });
      return { status: response.status, text: await response.text(), date: response.headers?.get('date') };
    } catch (error) {
      const { message, cause } = error as Error & { cause?: Error };
      throw unreachable(cause?.message || message);
    }
  };
  return new Promise((resolve, reject) => {
    const release = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
    };
    const giveUp = (cause: string): void => {
      release();
      reject(unreachable(cause));
      request.abort();
    };
    const cancel = (): void => giveUp('cancelled');
    const timer = setTimeout(giveUp, timeoutMs, `no answer in ${timeoutMs / 1000} seconds`);
    signal?.addEventListener('abort', cancel);
    exchange().finally(release).then(resolve, reject);
  });
}

/** Sends queries and mutations. */
export class HttpClient {
  constructor(
    private readonly url: string,
    private readonly authorize: Authorizer,
    private readonly options: HttpOptions = {},
    /** Gets the body of a refusal of the credentials, and says whether to try once more. */
    private readonly recoverFrom?: (message: string) => boolean,
  ) {}

  /** Returns whatever the API answered, errors included. */
  async send<Data>(query: string, variables: Variables = {}, operationName?: string): Promise<ApiResponse<Data>> {
    const body = JSON.stringify({ query, variables, operationName });
    const attempt = (): Promise<Answer> => post(this.url, body, this.authorize, this.options);
    const first = await attempt();
    const isMended = [401, 403].includes(first.status) && this.recoverFrom?.(first.text);
    const { status, text } = isMended ? await attempt() : first;
    const result = parseObject<Result<Data>>(text);
    if (result?.data || result?.errors?.length) return { ...result, status };
    // A proxy or firewall answered in the API's place.
    return { errors: [{ message: `HTTP ${status}: ${text.slice(0, 200)}` }], status };
  }

  /** Returns the data, and throws the first error. */
  async request<Data>(query: string, variables: Variables = {}): Promise<Data> {
    const { data, errors } = await this.send<Data>(query, variables);
    if (errors?.[0]) throw new Error(describeError(errors[0]));
    return data as Data;
  }
}
