// The offline client: its size, and its speed in Node and, where there is one, in Chromium.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { build, type BuildOptions } from 'esbuild';
import { chromium } from 'playwright-core';
import { bundleApp } from '../client/bundle.js';
import { CHROMIUM_FLAGS, findChromium } from '../support/chromium.js';
import { writeCatalogFile } from './catalog-file.js';
import { measure, type Song } from './client-workload.js';
import { scratch } from './processes.js';
import { percentile } from './timing.js';

type Times = Awaited<ReturnType<typeof measure>>;

const verdict = (isMet: boolean) => (isMet ? 'met' : 'MISSED');

async function bundle(entry: string, options: BuildOptions) {
  return (await build({ entryPoints: [entry], bundle: true, minify: true, ...options, write: false })).outputFiles[0]
    .text;
}

async function measureInChromium(executablePath: string, songs: Song[]): Promise<Times> {
  const site = createServer((_, response) => response.end());
  await once(site.listen(0, '127.0.0.1'), 'listening');
  // A profile on disk: a private window keeps IndexedDB in memory.
  const browser = await chromium.launchPersistentContext(join(scratch, 'profile'), {
    executablePath,
    args: CHROMIUM_FLAGS,
  });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`);
    await page.addScriptTag({ content: await bundle('test/bench/client-workload.ts', { globalName: 'workload' }) });
    return await page.evaluate(`workload.measure(${JSON.stringify(songs)}, 'IndexedDB')`);
  } finally {
    await browser.close();
    site.close();
  }
}

function report(where: string, { small, large, open, firstSearch, keystrokes }: Times, atMost?: number) {
  const target = atMost ? `, at most ${atMost}: ${verdict(large / small <= atMost)}` : '';
  const [typical, slow] = [0.5, 0.95].map((fraction) => percentile(keystrokes, fraction).toFixed(0));
  console.log(`Client, ${where}:
  an event and the list again, 35,000 tracks over 3,500: ${(large / small).toFixed(2)}${target}  (${large.toFixed(2)} ms / ${small.toFixed(2)} ms)
  at 35,000 tracks: opening ${open.toFixed(0)} ms, first search ${firstSearch.toFixed(0)} ms, a keystroke ${typical} ms (95th percentile ${slow} ms)`);
}

export async function benchClient() {
  const size = (await bundleApp('connect')).gzippedBytes / 1000;
  console.log(`An app with connect: ${size.toFixed(1)} KB gzipped, under 25: ${verdict(size < 25)}`);

  const songs: Song[] = parse(readFileSync(writeCatalogFile(join(scratch, 'client.csv'), 35_000)), { columns: true });
  const executablePath = findChromium();
  if (executablePath) report('Chromium with IndexedDB', await measureInChromium(executablePath, songs), 2);
  else console.log('Client, Chromium: skipped. Put chromium on the PATH, or name a browser in CHROMIUM.');
  // With no disk to wait for, this ratio is that of copying the list, so it has no target.
  report('Node with a store in memory', await measure(songs, 'memory'));
}
