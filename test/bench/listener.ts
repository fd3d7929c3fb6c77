// The listener's client: what a first start and an import send it, and its speed with a long playlist.
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import WebSocket from 'ws';
import { ApiClient } from '../../lib/cli/api-client.js';
import { connectListener, type Listener } from '../../lib/client/index.js';
import { memoryStore } from '../../lib/client/store/key-value-store.js';
import { importFile } from '../../lib/transfer/import-file.js';
import { bundleApp } from '../client/bundle.js';
import { writeCatalogFile } from './catalog-file.js';
import { scratch, startServer } from './processes.js';
import { percentile, report, timed } from './timing.js';

const verdict = (isMet: boolean) => (isMet ? 'met' : 'MISSED');

/** An app that counts its traffic. The bytes are those of the bodies and of the socket's messages. */
async function startApp(url: string, token: string, store = memoryStore(), isOnline = true) {
  const traffic = { requests: 0, bytes: 0, events: 0 };
  const countingFetch = async (url: string, init: any) => {
    if (!isOnline) throw new Error('No network.');
    const response = await fetch(url, init);
    const text = await response.text();
    traffic.requests += 1;
    traffic.bytes += Buffer.byteLength(init.body + text);
    return { status: response.status, text: async () => text };
  };
  class CountingSocket extends WebSocket {
    constructor(url: string, protocols: string[]) {
      if (!isOnline) throw new Error('No network.');
      super(url, protocols);
      this.on('message', (message: Buffer) => {
        traffic.bytes += message.length;
        if (JSON.parse(`${message}`).type === 'data') traffic.events += 1;
      });
    }
  }
  const options = { token, store, fetch: countingFetch, WebSocket: CountingSocket, onError: () => {} };
  return { listener: await connectListener({ data: { url } }, options), traffic };
}

async function trackIds(listener: Listener, count: number) {
  const ids: string[] = [];
  for (let nextToken = null; ids.length < count;) {
    const query =
      'query ($nextToken: String) { listTracks(limit: 100, nextToken: $nextToken) { items { id } nextToken } }';
    const { listTracks }: any = await listener.query(query, { nextToken });
    ids.push(...listTracks.items.map(({ id }: any) => id));
    nextToken = listTracks.nextToken;
  }
  return ids.slice(0, count);
}

/** Gives the listener a library of one playlist, with this many different tracks, and resolves to a store that holds it. */
async function fillLibrary(url: string, token: string, entries: number) {
  const store = memoryStore();
  const { listener } = await startApp(url, token, store);
  while (!(await listener.query('mutation { eraseLibrary }')).eraseLibrary);
  await listener.addToPlaylist(await listener.createPlaylist({ name: 'All' }), await trackIds(listener, entries));
  await listener.sync();
  await listener.close();
  return store;
}

async function firstStart(url: string, token: string) {
  await fillLibrary(url, token, 200);
  const { listener, traffic } = await startApp(url, token);
  while (!listener.status().connected || !listener.status().syncedAt) await pause(20);
  // Long enough for the sync that follows the subscription.
  await pause(6000);
  await listener.close();
  return traffic;
}

async function offlineLibrary(url: string, token: string, entries: number) {
  const store = await fillLibrary(url, token, entries);
  let listener!: Listener;
  const read = () => listener.entries(listener.playlists()[0].id);
  const open = await timed(async () => {
    ({ listener } = await startApp(url, token, store, false));
    if (read().filter(({ track }) => track).length !== entries) throw new Error('The library is incomplete.');
  });
  const addAndRead = async () => {
    await listener.addToPlaylist(listener.playlists()[0].id, [read()[0].trackId]);
    read();
  };
  return { listener, open, addAndRead, times: [] as number[] };
}

export async function benchListener(tracks = 35_000, entries = 10_000) {
  const size = (await bundleApp('connectListener')).gzippedBytes / 1000;
  console.log(`An app with connectListener: ${size.toFixed(1)} KB gzipped, under 20: ${verdict(size < 20)}`);

  const server = await startServer('listener');
  const { GraphqlUrl: url, ReaderToken: token = '' } = server.outputs;
  const importTracks = (count: number) =>
    importFile(new ApiClient(server.outputs), writeCatalogFile(join(scratch, `listener-${count}.csv`), count));
  await importTracks(tracks / 10);
  const small = await firstStart(url, token);
  const bystander = await startApp(url, token);
  while (!bystander.listener.status().connected) await pause(20);
  await importTracks(tracks);
  await bystander.listener.close();
  const { events } = bystander.traffic;
  console.log(`Events during an import of ${tracks} tracks: ${events}, none: ${verdict(events === 0)}`);
  const large = await firstStart(url, token);
  for (const measure of ['bytes', 'requests'] as const) {
    const ratio = large[measure] / small[measure];
    console.log(
      `First start with 200 entries, ${measure} at ten times the catalog: ${ratio.toFixed(2)}, within a tenth: ${verdict(Math.abs(ratio - 1) <= 0.1)}  (${large[measure]} / ${small[measure]})`,
    );
  }

  const short = await offlineLibrary(url, token, entries / 10);
  const long = await offlineLibrary(url, token, entries);
  await server.stop();
  // They take turns, so that a busy moment hits both alike.
  for (let add = 0; add < 200; add++) for (const each of [short, long]) each.times.push(await timed(each.addAndRead));
  const [shortAdd, longAdd] = [short, long].map(({ times }) => percentile(times, 0.5));
  report(`An add and the list again at ${entries} entries: time over a tenth's`, longAdd, shortAdd, { atMost: 2 });
  console.log(`Reopening ${entries} entries offline: ${long.open.toFixed(0)} ms`);
  await Promise.all([short.listener.close(), long.listener.close()]);
}
