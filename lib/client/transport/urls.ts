// These work on text, because React Native's `URL` lacks most of its properties.

const APPSYNC_HOST = /^(https:\/\/[^./]+\.appsync)-api(\.[^./]+\.amazonaws\.com(?:\.cn)?\/)/i;

export function splitUrl(url: string): { host: string; path: string } {
  const [, host, path] = /^https?:\/\/([^/?#]+)([^?#]*)/.exec(url) ?? [];
  if (!host) throw new Error(`${JSON.stringify(url)} is not an http:// or https:// URL.`);
  return { host, path: path || '/' };
}

/** AppSync's own domain has a second host for WebSockets. A custom domain, like the local runtime, has a path. */
export function realtimeUrlOf(graphqlUrl: string): string {
  const url = APPSYNC_HOST.test(graphqlUrl)
    ? graphqlUrl.replace(APPSYNC_HOST, '$1-realtime-api$2')
    : `${graphqlUrl.replace(/\/$/, '')}/realtime`;
  return url.replace(/^http/, 'ws');
}
