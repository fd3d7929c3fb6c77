import type { CatalogConfig } from './config.js';
import { asGuest, type Guest, type GuestMemory } from './guest.js';
import { HttpClient, type HttpOptions } from './http.js';
import { parseObject, withHeaders, type Authorizer } from './protocol.js';
import { RealtimeSocket, type WebSocketClass } from './realtime.js';
import { splitUrl } from './urls.js';

type MaybeToken = string | null | undefined;

export interface TransportOptions extends Omit<HttpOptions, 'signal'> {
  /**
   * A user's or partner's token, or a function that is asked before each request. Edits wait while the function gives
   * none. Without this option the app only reads, and the API refuses every edit. A tab sends any tab's edits with its own.
   */
  token?: MaybeToken | (() => MaybeToken | Promise<MaybeToken>);
  /** For where there is no global one, as in Node 20. */
  WebSocket?: WebSocketClass;
}

export interface Transport {
  http: HttpClient;
  openSocket(onLost: (error: Error) => void): RealtimeSocket;
  /** Ends every request that is under way, and refuses later ones. */
  close(): void;
}

/** Guest access comes first, since an API key expires. */
function anonymous({ auth, data }: CatalogConfig, options: HttpOptions, memory?: GuestMemory): Partial<Guest> {
  const pool = auth?.unauthenticated_identities_enabled && auth.identity_pool_id;
  if (pool && globalThis.crypto?.subtle) return asGuest(pool, data.aws_region, options, memory);
  return data.api_key ? { authorize: withHeaders({ 'x-api-key': data.api_key }) } : {};
}

export async function currentToken({ token }: TransportOptions): Promise<MaybeToken> {
  return typeof token === 'function' ? token() : token;
}

function isMutation(body: string): boolean {
  return !!parseObject<{ query?: string }>(body)?.query?.startsWith('mutation');
}

/** The way to the API that a config describes. It throws at once for a config that can never work. */
export function createTransport(
  config: CatalogConfig,
  options: TransportOptions = {},
  memory?: GuestMemory,
): Transport {
  const url = config?.data?.url;
  if (!url) throw new Error('The config has no data.url. Write one with "music-catalog config FILE".');
  splitUrl(url);
  const { token, WebSocket } = options;
  const closing = new AbortController();
  const httpOptions = { ...options, signal: closing.signal };
  const { authorize: withoutToken, recoverFrom } = anonymous(config, httpOptions, memory);
  const noCredentials = (): Error =>
    new Error(
      config.auth?.unauthenticated_identities_enabled
        ? 'Guest access needs crypto.subtle. Add a WebCrypto polyfill, or give a token.'
        : 'The config has no API key and no guest access, so give a token.',
    );
  if (!token && !withoutToken) throw noCredentials();

  const authorize: Authorizer = async (url, body, isForSocket) => {
    const authorization = await currentToken(options);
    if (authorization) return { Authorization: authorization };
    if (!withoutToken) throw noCredentials();
    // The API would refuse the whole queue of a user whose session has lapsed.
    if (typeof token === 'function' && isMutation(body)) throw new Error('There is no token. Sign in to send edits.');
    return withoutToken(url, body, isForSocket);
  };
  return {
    http: new HttpClient(url, authorize, httpOptions, recoverFrom),
    openSocket: (onLost) =>
      new RealtimeSocket(url, authorize, {
        WebSocket,
        onLost(error) {
          recoverFrom?.(error.message);
          onLost(error);
        },
      }),
    close: () => closing.abort(),
  };
}
