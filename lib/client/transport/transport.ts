import type { CatalogConfig } from './config.js';
import { HttpClient, type HttpOptions } from './http.js';
import type { Authorizer } from './protocol.js';
import { RealtimeSocket, type WebSocketClass } from './realtime.js';
import { splitUrl } from './urls.js';

type MaybeToken = string | null | undefined;

export interface TransportOptions extends HttpOptions {
  /** A user's or partner's token, or a function that is asked before each request. Without one, the app only reads. */
  token?: MaybeToken | (() => MaybeToken | Promise<MaybeToken>);
  /** For where there is no global one, as in Node 20. */
  WebSocket?: WebSocketClass;
}

export interface Transport {
  http: HttpClient;
  openSocket(onLost: (error: Error) => void): RealtimeSocket;
}

function anonymous({ data }: CatalogConfig): Authorizer | undefined {
  const { api_key } = data;
  return api_key ? () => Promise.resolve({ 'x-api-key': api_key }) : undefined;
}

/** The way to the API that a config describes. It throws at once for a config that can never work. */
export function createTransport(config: CatalogConfig, options: TransportOptions = {}): Transport {
  const url = config?.data?.url;
  if (!url) throw new Error('The config has no data.url. Write one with "music-catalog config FILE".');
  splitUrl(url);
  const { token, WebSocket } = options;
  const withoutToken = anonymous(config);
  const noCredentials = (): Error => new Error('The config has no API key and no guest access, so give a token.');
  if (!token && !withoutToken) throw noCredentials();

  const authorize: Authorizer = async (...request) => {
    const authorization = typeof token === 'function' ? await token() : token;
    if (authorization) return { authorization };
    if (!withoutToken) throw noCredentials();
    return withoutToken(...request);
  };
  return {
    http: new HttpClient(url, authorize, options),
    openSocket: (onLost) => new RealtimeSocket(url, authorize, { WebSocket, onLost }),
  };
}
