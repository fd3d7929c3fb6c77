import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Refusal } from '../request.js';
import type { EditorConfig } from './config.js';
import { VENDOR_FILES, vendorFile } from './vendor-files.js';

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];

// No frame around a page, no use of it from another origin, and no outside request, except that an app shows pictures
// and plays sound from wherever its data points.
const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src data:; frame-ancestors 'none'";
const EDITOR_POLICY = `${POLICY}; img-src 'self' data:`;
const APP_POLICY = `${POLICY}; img-src * data:; media-src *`;
const HEADERS = {
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

const TYPES: Record<string, string> = {
  '': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.json': 'application/json',
};

function page({ extraFiles, publicFiles, ...config }: EditorConfig): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Query editor</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/editor/graphiql.css">
<style>body { margin: 0 } #editor { height: 100vh } .graphiql-logo select { font: inherit }</style>
<div id="editor"></div>
<script type="application/json" id="config">${JSON.stringify(config).replaceAll('<', '\\u003c')}</script>
<script src="/editor/react.js"></script>
<script src="/editor/react-dom.js"></script>
<script src="/editor/graphiql.js"></script>
<script src="/editor/page.js"></script>
</html>`;
}

async function pageScript(): Promise<string> {
  const { build } = await import('esbuild');
  const entry = fileURLToPath(new URL('browser/page', import.meta.url));
  return (await build({ entryPoints: [entry], bundle: true, write: false })).outputFiles[0]?.text ?? '';
}

/** GraphiQL. Its page holds the local credentials, so it is served only to this machine, under this machine's names. */
export class Editor {
  config?: EditorConfig;

  /** `hostName` is the one that the server was started with. */
  constructor(private readonly hostName: string) {}

  async serve(path: string, { headers, socket }: IncomingMessage, response: ServerResponse): Promise<void> {
    const name = headers.host?.replace(/:\d+$/, '').toLowerCase() ?? '';
    const isFromHere =
      socket.remoteAddress === socket.localAddress || /^(::ffff:)?127\./.test(socket.remoteAddress ?? '');
    const isPublic = Object.hasOwn(this.config?.publicFiles ?? {}, path);
    if (!(isFromHere || isPublic) || ![...LOOPBACK_NAMES, this.hostName].includes(name)) {
      throw new Refusal(403, 'Forbidden', `This page opens only on the server's own machine, at ${this.hostName}.`);
    }
    const content = await this.content(path, `${'encrypted' in socket ? 'https' : 'http'}://${headers.host}`);
    response
      .writeHead(200, {
        ...HEADERS,
        'content-security-policy': path === '' ? EDITOR_POLICY : APP_POLICY,
        'content-type': `${TYPES[extname(path)]}; charset=utf-8`,
      })
      .end(content);
  }

  private async content(path: string, origin: string): Promise<string | Uint8Array> {
    if (path === '' && this.config) return page(this.config);
    if (path === '/editor/page.js') return pageScript();
    const file = Object.entries(VENDOR_FILES).find(([name]) => path === `/editor/${name}`)?.[1];
    if (file) return readFile(vendorFile(file));
    const extraFile = Object.entries({ ...this.config?.extraFiles, ...this.config?.publicFiles }).find(
      ([name]) => path === name,
    )?.[1];
    if (!extraFile) throw new Refusal(404, 'UnknownOperationException', 'The API is at /graphql.');
    return extraFile(origin);
  }
}
