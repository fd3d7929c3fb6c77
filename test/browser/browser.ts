import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { chromium, type BrowserContextOptions, type Page } from 'playwright-core';
import { expect, inject, onTestFinished } from 'vitest';
import { ApiClient, withHeaders } from '../../lib/cli/api-client.js';
import { CHROMIUM_FLAGS, findChromium } from '../support/chromium.js';
import { scratchFolder } from '../support/scratch.js';
import { spawnServer } from '../support/server-process.js';

// SCREENSHOTS=docs renews the manual's pictures.
export const { SCREENSHOTS } = process.env;

export const sees = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
export const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).first().click();
export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click();
/** Playwright's own `waitForFunction` needs `eval`, which the pages' security policy forbids. */
export const holds = (page: Page, condition: string) =>
  expect.poll(() => page.evaluate(condition), { timeout: 30_000 }).toBe(true);
export const titles = (page: Page) => page.locator('.tracks b').allTextContents();

/** `npm start` on a new data folder. */
export async function startServer() {
  const data = scratchFolder();
  const { outputs, api } = await spawnServer(['--port', '0', '--data', data, '--assembly', inject('assembly')]).ready();
  const as = (token?: string) => new ApiClient(outputs, withHeaders({ authorization: token! }));
  return {
    api,
    editor: as(outputs.EditorToken),
    reader: as(outputs.ReaderToken),
    outputs,
    outputsFile: join(data, 'outputs.json'),
    origin: new URL(outputs.GraphqlUrl).origin,
  };
}

/** A fresh browser profile, which ends with the test. */
export async function freshProfile(options: BrowserContextOptions = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('Put chromium on the PATH, or name a browser in CHROMIUM.');
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  onTestFinished(() => browser.close());
  const context = await browser.newContext(options);
  const complaints: string[] = [];
  context.on('request', (request) => {
    if (!/^(data:|https?:\/\/127\.0\.0\.1:)/.test(request.url())) complaints.push(`Asked for ${request.url()}`);
  });
  context.on('weberror', (error) => complaints.push(error.error().message));
  context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  return {
    context,
    async openTab(url: string) {
      const page = await context.newPage();
      await page.goto(url);
      return page;
    },
    /** No script has failed, and nothing was asked of the outside. */
    expectNoComplaints: () => expect(complaints).toEqual([]),
  };
}

/** Bundles a script as an app's bundler would, and serves it in a page on an origin of its own. */
export async function serveApp(folder: string, script: string, options: BuildOptions = {}) {
  const stdin = { contents: script, resolveDir: folder, loader: 'jsx' } as const;
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    format: 'esm',
    jsx: 'automatic',
    ...options,
    write: false,
  });
  const page = '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/app.js"></script>';
  return serveFiles((path) => (path === '/app.js' ? outputFiles[0].text : page));
}

const TYPES: Record<string, string> = { '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };

/** A static host, which ends with the test. `read` throws for a file that it does not have. */
export async function serveFiles(read: (path: string) => string | Buffer) {
  const server = createServer(({ url = '' }, response) => {
    try {
      const content = read(url);
      response.writeHead(200, { 'content-type': `${TYPES[extname(url)] ?? 'text/html'}; charset=utf-8` }).end(content);
    } catch {
      response.writeHead(404).end();
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
