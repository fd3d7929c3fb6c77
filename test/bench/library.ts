import { ApiClient, withHeaders } from '../../lib/cli/api-client.js';
import { startServer } from './processes.js';
import { percentile, race, report, timed } from './timing.js';

const ADD = 'mutation ($input: AddToPlaylistInput!) { addToPlaylist(input: $input) { id } }';
const PAGE = `query ($nextToken: String) { getPlaylist(id: "p") {
  entries(limit: 100, nextToken: $nextToken) { items { id track { title artist { name } } } nextToken } } }`;
const TRACKS = 200;
const ADDS = 40;

/** A server of its own with one playlist, so that the table is as small as the playlist. */
async function playlistOf(size: number) {
  const server = await startServer(`library-${size}`);
  const api = new ApiClient(server.outputs, withHeaders({ authorization: server.outputs.EditorToken! }));
  await api.request(
    'mutation { createArtist(input: { id: "a", name: "A" }) { id } createPlaylist(input: { id: "p", name: "P" }) { id } }',
  );
  for (let track = 0; track < TRACKS; track += 1)
    await api.request(
      `mutation { createTrack(input: { id: "t${track}", title: "T", artistId: "a", duration: 1 }) { id } }`,
    );

  let added = 0;
  const add = (count: number, before?: string) => {
    const entries = Array.from({ length: count }, () => ({ id: `e${added}`, trackId: `t${added++ % TRACKS}` }));
    return api.request(ADD, { input: { playlistId: 'p', entries, before } });
  };
  while (added < size) await add(25);
  const page = async (nextToken?: string) =>
    (await api.request<any>(PAGE, { nextToken })).getPlaylist.entries.nextToken;
  let middle: string | undefined;
  for (let read = 0; read < size / 2; read += 100) middle = await page(middle);
  return { server, page: () => page(middle), append: () => add(1), insert: () => add(1, `e${size / 2}`) };
}

/** Prints how much longer a page and an add take in a long playlist than in one a tenth as long. */
export async function benchLibrary(size = 10_000) {
  const [long, short] = [await playlistOf(size), await playlistOf(size / 10)];
  const compare = (what: string, times: { long: number; short: number }) =>
    report(`${what}, at ${size} entries over ${size / 10}`, times.long, times.short, { atMost: 1.25 });
  compare('A page from the middle', await race({ long: long.page, short: short.page }));

  // A fixed number, since each one lengthens the playlist. The first half warms up.
  for (const [what, action] of [
    ['An add at the end', 'append'],
    ['An add in the middle', 'insert'],
  ] as const) {
    const samples: number[][] = [];
    for (let turn = 0; turn < 2 * ADDS; turn += 1)
      samples.push([await timed(long[action]), await timed(short[action])]);
    const median = (side: number) =>
      percentile(
        samples.slice(ADDS).map((pair) => pair[side]),
        0.5,
      );
    compare(what, { long: median(0), short: median(1) });
  }
  await Promise.all([long.server.stop(), short.server.stop()]);
}
