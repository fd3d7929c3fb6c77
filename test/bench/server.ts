import { join } from 'node:path';
import { ApiClient } from '../../lib/cli/api-client.js';
import { importFile } from '../../lib/transfer/import-file.js';
import { synthesize } from '../../lib/cli/serve/synthesize.js';
import { RemoteStore } from '../../lib/local/store/remote-store.js';
import { writeCatalogFile } from './catalog-file.js';
import { replaying, startRecorder } from './direct.js';
import { fairness } from './fairness.js';
import { fanOut } from './fan-out.js';
import { scratch, startDynalite, startServer } from './processes.js';
import { installSimulator, SIMULATOR_KEY } from './simulator.js';
import { asking, percentile, race, report, timed, type Target } from './timing.js';

type Server = Awaited<ReturnType<typeof startServer>>;
const ask = ({ url, outputs }: Server, query: string) => asking(url, outputs.ApiKey!, query);
const importInto = ({ outputs }: Server, file: string) => timed(() => importFile(new ApiClient(outputs), file));

/** On another emulator, most of the time is that emulator's, so those rates are shown without a target. */
const targetFor = (server: string, target: Target) => (server === 'built-in store' ? target : undefined);

/** Prints how the local server compares with direct calls and the simulator, and how it copes with size and load. */
export async function benchServer(withSimulator: boolean) {
  const file = writeCatalogFile(join(scratch, 'small.csv'), 3500);
  const assembly = await synthesize(scratch);

  // Import: into the built-in store, into dynalite over HTTP, and the same writes through the SDK.
  const [store, recorded, replayed] = await Promise.all(['store', 'recorded', 'replayed'].map(startDynalite));
  const servers = {
    'built-in store': await startServer('built-in'),
    'same store': await startServer('remote', '--dynamodb', store.url),
  };
  const recorder = await startRecorder(assembly, recorded.url);
  const writes = (await recorder.record((api) => importFile(api, file))).filter(({ operation }) =>
    /Update|Write/.test(operation),
  );
  await new RemoteStore(replayed.url).provision(recorder.tables);
  // An artist must exist before a track reserves it.
  const createsArtist = ({ input }: any) => input.ExpressionAttributeValues?.[':kind']?.S === 'Artist';
  const sdkImport =
    (await timed(replaying(replayed.url, writes.filter(createsArtist), 8))) +
    (await timed(
      replaying(
        replayed.url,
        writes.filter((call) => !createsArtist(call)),
        8,
      ),
    ));
  for (const [name, server] of Object.entries(servers))
    report(
      `Import, ${name}: rate over the SDK's`,
      sdkImport,
      await importInto(server, file),
      targetFor(name, { atLeast: 1 }),
    );

  // Reads, against the direct calls and the simulator.
  const small = servers['built-in store'];
  const tableName = (name: string) => recorder.tables.find(({ TableName }) => TableName.includes(name))!.TableName;
  const startSimulator = withSimulator
    ? installSimulator(store.url, { artists: tableName('Artists'), tracks: tableName('Tracks') })
    : undefined;
  const simulator = await startSimulator?.();
  const getQuery = async (server: Server) =>
    `{ getTrack(id: "${(await ask(server, '{ listTracks(limit: 1) { items { id } } }')()).listTracks.items[0].id}") { id title duration genre } }`;
  const PAGE = '{ listTracks(limit: 50) { items { id title duration genre artist { id name } } } }';
  const SEARCH = '{ search(text: "la") { ... on Track { id title artist { name } } ... on Artist { id name } } }';

  for (const [measure, query, speedUp] of [
    ['50 tracks with artists', PAGE, 8],
    ['getTrack', await getQuery(small), 3],
  ] as const) {
    const times = await race({
      'built-in store': ask(small, query),
      'same store': ask(servers['same store'], query),
      direct: replaying(store.url, await recorder.record((api) => api.request(query))),
      simulator: simulator && asking(simulator.url, SIMULATOR_KEY, query),
    });
    for (const name of ['built-in store', 'same store'] as const) {
      report(
        `${measure}, ${name}: rate over the simulator's`,
        times.simulator,
        times[name],
        targetFor(name, { atLeast: speedUp }),
      );
      if (query === PAGE)
        report(`${measure}, ${name}: time over direct calls'`, times[name], times.direct, { atMost: 1.5 });
    }
  }
  await Promise.all([
    recorder.close(),
    ...[simulator, servers['same store'], recorded, replayed].map((each) => each?.stop()),
  ]);

  // From the start of the process to its first answer.
  if (startSimulator) {
    const firstAnswer = async (start: () => Promise<any>) => {
      let server: any;
      const time = await timed(async () => {
        server = await start();
        await asking(server.url, server.outputs?.ApiKey ?? SIMULATOR_KEY, '{ getTrack(id: "none") { id } }')();
      });
      await server.stop();
      return time;
    };
    const [own, peer]: number[][] = [[], []];
    for (let round = 0; round < 7; round += 1) {
      own.push(await firstAnswer(() => startServer('restarted')));
      peer.push(await firstAnswer(startSimulator));
    }
    report("Start with unchanged sources: time over the simulator's", percentile(own, 0.5), percentile(peer, 0.5), {
      atMost: 1,
    });
  }

  // Ten times the catalog.
  const large = await startServer('large');
  let megabytes = 0;
  const sampling = setInterval(() => (megabytes = Math.max(megabytes, large.megabytes())), 500);
  await importInto(large, writeCatalogFile(join(scratch, 'large.csv'), 35_000));
  clearInterval(sampling);
  for (const [measure, queryFor] of Object.entries({
    Page: async () => PAGE,
    Get: getQuery,
    Search: async () => SEARCH,
  })) {
    const times = await race({ small: ask(small, await queryFor(small)), large: ask(large, await queryFor(large)) });
    report(`${measure} at 35,000 tracks: time over that at 3,500`, times.large, times.small, { atMost: 1.25 });
    megabytes = Math.max(megabytes, large.megabytes());
  }
  console.log(
    `Server's peak memory at 35,000 tracks: ${megabytes.toFixed(0)} MB, under 400: ${megabytes < 400 ? 'met' : 'MISSED'}`,
  );

  const delays = await fanOut(small.outputs, 1000, 100);
  console.log(
    `1,000 subscribers, 100 writes: ${delays.length} of 100000 events, 99th percentile ${percentile(delays, 0.99).toFixed(0)} ms`,
  );

  for (const { shape, tookMs, longestWaitMs, megabytes: peak } of await fairness(small))
    console.log(
      `Beside ${shape} (${tookMs.toFixed(0)} ms): longest wait ${longestWaitMs.toFixed(0)} ms, ${peak.toFixed(0)} MB`,
    );
  await Promise.all([small.stop(), large.stop(), store.stop()]);
}
