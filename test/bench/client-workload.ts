// What the client's benchmark measures. It runs in Node and in a browser alike.
import { indexedDbStore, OfflineCatalog } from '../../lib/client/index.js';
import { memoryStore } from '../../lib/client/store/key-value-store.js';
import { row } from '../client/support.js';

export type Song = { title: string; artist: string; album: string; genre: string };

const PAGE = 500;
const ROUNDS = 15;
const EVENTS_PER_ROUND = 40;

const median = (values: number[]) => values.toSorted((left, right) => left - right)[values.length >> 1];

async function timed(action: () => unknown) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function syncedCatalog(songs: Song[], storeKind: 'memory' | 'IndexedDB') {
  const id = (number: number) => `${number}`.padStart(36, '0');
  const times = { createdAt: new Date().toISOString(), updatedAt: new Date().toISOString() };
  const artistIds = new Map([...new Set(songs.map(({ artist }) => artist))].map((name, number) => [name, id(number)]));
  const artists = [...artistIds].map(([name, id]) => row('Artist', { id, name, ...times }));
  const tracks = songs.map(({ artist, ...song }, number) =>
    row('Track', { ...song, id: id(number), artistId: artistIds.get(artist), duration: 200, ...times }),
  );
  const send = async (_: string, { cursor }: any) => {
    const [from, to] = [Number(cursor), Number(cursor) + PAGE];
    const lists = { artists: artists.slice(from, to), tracks: tracks.slice(from, to) };
    return { data: { sync: { ...lists, cursor: `${to}`, hasMore: to < tracks.length } } };
  };
  const options = { send, store: storeKind === 'memory' ? memoryStore() : indexedDbStore(), name: `${songs.length}` };
  const first = await OfflineCatalog.open(options);
  await first.sync();
  await first.close();

  let catalog!: OfflineCatalog;
  const open = await timed(async () => (catalog = await OfflineCatalog.open(options)).tracks());
  let version = 1;
  const hearAndRead = async () => {
    version++;
    await catalog.receive({ onTrackUpdated: { ...tracks[(version * 7919) % tracks.length], version } });
    if (catalog.tracks().length !== tracks.length) throw new Error('The list is incomplete.');
  };
  return { catalog, open, hearAndRead, events: [] as number[] };
}

/** Times in milliseconds, for the first tenth of the songs and for all of them. */
export async function measure(songs: Song[], storeKind: 'memory' | 'IndexedDB') {
  const small = await syncedCatalog(songs.slice(0, songs.length / 10), storeKind);
  const large = await syncedCatalog(songs, storeKind);
  // They take turns, so that a busy moment hits both alike. A browser's clock is too coarse for one event.
  for (let round = 0; round < ROUNDS; round++) {
    for (const { events, hearAndRead } of [small, large]) {
      const time = await timed(async () => {
        for (let event = 0; event < EVENTS_PER_ROUND; event++) await hearAndRead();
      });
      events.push(time / EVENTS_PER_ROUND);
    }
  }

  const firstSearch = await timed(() => large.catalog.search('first'));
  const typed = songs.filter((_, number) => number % 1000 === 0).map(({ title }) => title);
  const keystrokes = [];
  for (const text of new Set(typed.flatMap((title) => [...title].map((_, last) => title.slice(0, last + 1))))) {
    keystrokes.push(await timed(() => large.catalog.search(text)));
  }
  await Promise.all([small.catalog.close(), large.catalog.close()]);
  return { small: median(small.events), large: median(large.events), open: large.open, firstSearch, keystrokes };
}
