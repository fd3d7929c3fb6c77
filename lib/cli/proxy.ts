import type { Dispatcher } from 'undici';
import type { Fetch } from '../client/transport/http.js';
import type { WebSocketClass } from '../client/transport/realtime.js';

interface SdkRequest {
  method: string;
  protocol: string;
  hostname: string;
  port?: number;
  path: string;
  query?: Record<string, string | string[] | null>;
  headers: Record<string, string>;
  body?: string | Uint8Array;
}

/** What the AWS SDK takes as a `requestHandler`. */
export interface SdkHandler {
  handle(request: SdkRequest): Promise<{ response: object }>;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const dispatchers = new Map<string, Dispatcher>();

function proxyIn(variable: string): string | undefined {
  const value = process.env[variable.toLowerCase()] || process.env[variable];
  if (!value) return undefined;
  const url = value.includes('://') ? value : `http://${value}`;
  // The value may hold a password, so it is not shown.
  if (!URL.canParse(url) || !/^https?:/i.test(url))
    throw new Error(`${variable} is not the URL of an HTTP proxy. Give one such as http://proxy.example.com:3128.`);
  return url;
}

function proxyFor(url: string): string | undefined {
  const { protocol, hostname } = new URL(url);
  if (LOOPBACK.test(hostname)) return undefined;
  return proxyIn(protocol.endsWith('s:') ? 'HTTPS_PROXY' : 'HTTP_PROXY');
}

/** undici applies `NO_PROXY`. It is slow to load, so only those who have a proxy load it. */
async function through(proxy: string): Promise<{ undici: typeof import('undici'); dispatcher: Dispatcher }> {
  const undici = await import('undici');
  const dispatcher = dispatchers.get(proxy) ?? new undici.EnvHttpProxyAgent({ httpProxy: proxy, httpsProxy: proxy });
  dispatchers.set(proxy, dispatcher);
  return { undici, dispatcher };
}

/** Undefined when the global `fetch` will do. */
export function fetchFor(url: string): Fetch | undefined {
  const proxy = proxyFor(url);
  if (!proxy) return undefined;
  return async (target, init) => {
    const { undici, dispatcher } = await through(proxy);
    // Unlike `fetch`, `request` says why a proxy refused.
    const { statusCode, body } = await undici.request(target, { ...init, dispatcher });
    return { status: statusCode, text: () => body.text() };
  };
}

export async function webSocketFor(url: string): Promise<WebSocketClass> {
  const proxy = proxyFor(url);
  if (!proxy) return (await import('ws')).WebSocket;
  const { undici, dispatcher } = await through(proxy);
  return class extends undici.WebSocket {
    constructor(target: string, protocols: string[]) {
      super(target, { protocols, dispatcher });
    }
  };
}

/** A request whose body and answer may be streams, through the proxy if there is one. */
export async function streamingRequest(
  url: string,
  options: Omit<Dispatcher.RequestOptions, 'origin' | 'path'>,
): Promise<Dispatcher.ResponseData> {
  const proxy = proxyFor(url);
  const { request } = await import('undici');
  return request(url, { ...options, dispatcher: proxy ? (await through(proxy)).dispatcher : undefined });
}

/** Undefined when the SDK's own handler, which ignores proxies, will do. */
export function sdkHandler(): SdkHandler | undefined {
  if (!proxyIn('HTTPS_PROXY') && !proxyIn('HTTP_PROXY')) return undefined;
  return {
    async handle({ protocol, hostname, port, path, query, method, headers, body }) {
      const url = `${protocol}//${hostname}${port ? `:${port}` : ''}${path}`;
      return { response: await streamingRequest(url, { method, query, headers, body }) };
    },
  };
}
