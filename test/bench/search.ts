// Scores `search` beside MiniSearch on the same seeded queries, through the real API, and meters what each costs.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../../lib/cli/main.js';
import { synthesize } from '../../lib/cli/serve/synthesize.js';
import { BUDGET } from '../../lib/lambda/search/search.js';
import { meter } from '../cost/capacity.js';
import { startCatalog, type Catalog } from '../support/catalog.js';
import { scratch } from './processes.js';
import { makeNonsense, makeQueries, type Entry, type Query } from './search-queries.js';
import { miniSearchOver } from './search-rival.js';

const USAGE = `Usage: npm run bench:search -- FILE [FLAGS]

  FILE          any file that import reads
  --queries 60  how many of each type
  --seed 1
  --albums      search for albums too
  --data DIR    keep the catalog there; FILE can then be left out of later runs
  --misses      list the queries whose item was not among the first five`;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    queries: { type: 'string', default: '60' },
    seed: { type: 'string', default: '1' },
    albums: { type: 'boolean' },
    data: { type: 'string' },
    misses: { type: 'boolean' },
  },
});
if ((!positionals[0] && !flags.data) || !(Number(flags.queries) >= 1 && Number(flags.seed) >= 1)) {
  console.error(USAGE);
  process.exit(1);
}
const kinds: Entry['kind'][] = flags.albums ? ['Artist', 'Album', 'Track'] : ['Artist', 'Track'];

const SEARCH = `query ($text: String!, $kinds: [SearchKind!]) { search(text: $text, kinds: $kinds) {
  kind: __typename ... on Artist { id } ... on Album { id artist { name } } ... on Track { id by: artist { name } } } }`;

async function entriesOf(catalog: Catalog): Promise<Entry[]> {
  const items = (await Promise.all(kinds.map((kind) => catalog.rows(`${kind}s`)))).flat();
  const names = new Map(items.filter(({ name }) => name).map(({ id, name }) => [id.S, name.S]));
  return items
    .filter(({ deletedAt }) => !deletedAt)
    .map(({ kind, id, name, title, artistId, featuredArtistIds, album }) => ({
      kind: kind.S,
      id: id.S,
      label: (name ?? title).S,
      artist: names.get(artistId?.S),
      featured: (featuredArtistIds?.L ?? []).flatMap(({ S }: any) => names.get(S) ?? []),
      album: album?.S,
    }))
    .sort((a, b) => (a.kind + a.id < b.kind + b.id ? -1 : 1));
}

/** The results, and what they cost. */
async function ask(catalog: Catalog, text: string) {
  let found: Pick<Entry, 'kind' | 'id'>[] = [];
  const usage = await meter(catalog, async () => {
    const { data, errors } = await catalog.send(SEARCH, { text, kinds: kinds.map((kind) => kind.toUpperCase()) });
    if (!data?.search) throw new Error(`${text}: ${errors?.[0].message}`);
    found = data.search;
  });
  catalog.calls = [];
  return { ...usage, text, found };
}

async function score(catalog: Catalog, entries: Entry[]) {
  const byKey = new Map(entries.map((entry) => [`${entry.kind} ${entry.id}`, entry]));
  const miniSearch = miniSearchOver(entries);
  const results = [];
  for (const query of makeQueries(entries, Number(flags.queries), Number(flags.seed))) {
    const answer = await ask(catalog, query.text);
    const place = (list: Entry[]) => list.findIndex(query.wants) + 1 || Infinity;
    const ours = place(answer.found.map(({ kind, id }) => byKey.get(`${kind} ${id}`)!));
    results.push({ ...query, ...answer, ours, theirs: place(miniSearch(query.text)) });
  }
  console.log(
    `${kinds.map((kind) => `${entries.filter((entry) => entry.kind === kind).length} ${kind.toLowerCase()}s`).join(', ')}`,
  );
  return results;
}

type Answer = Awaited<ReturnType<typeof ask>>;
type Result = Query & Answer & { ours: number; theirs: number };

const share = (results: Result[], side: 'ours' | 'theirs', places: number) =>
  Math.round((1000 * results.filter((result) => result[side] <= places).length) / results.length) / 10;

const scores = (results: Result[]) => ({
  Queries: results.length,
  'First, %': share(results, 'ours', 1),
  'MiniSearch first': share(results, 'theirs', 1),
  'In five, %': share(results, 'ours', 5),
  'MiniSearch in five': share(results, 'theirs', 5),
});

function costs(results: Answer[]) {
  const spread = (field: 'calls' | 'reads') => {
    const sorted = results.map((result) => result[field]).sort((a, b) => a - b);
    return [sorted[sorted.length >> 1] ?? 0, sorted.at(-1) ?? 0];
  };
  const [[medianCalls, mostCalls], [medianUnits, mostUnits]] = [spread('calls'), spread('reads')];
  return { searches: results.length, medianCalls, mostCalls, medianUnits, mostUnits };
}

function report(results: Result[], nonsense: Answer[]) {
  for (const { type, text, source, ours } of flags.misses ? results : []) {
    if (ours > 5) console.log(`${type}: "${text}" for ${source.label}${source.artist ? ` by ${source.artist}` : ''}`);
  }
  const types = [...new Set(results.map(({ type }) => type))];
  const ofType = (type: string) => results.filter((each) => each.type === type);
  const all = scores(results);
  const [first, second] = [0, 1].map((count) => costs(results.filter(({ invocations }) => invocations === count)));
  console.table({
    ...Object.fromEntries(types.map((type) => [type, scores(ofType(type))])),
    All: all,
  });
  console.table({ 'First stage': first, 'Both stages': second, Nonsense: costs(nonsense) });
  const believed = nonsense.filter(({ found }) => found.length > 0).map(({ text }) => text);
  const weak = types.filter((type) => share(ofType(type), 'ours', 5) < (/two (words|slips)/i.test(type) ? 80 : 90));
  const [firstCalls, both] = [
    kinds.length + 2,
    costs([...results, ...nonsense].filter(({ invocations }) => invocations)),
  ];
  const targets = {
    [`each type in the first five for 90%, or 80% with two slips ${weak.join(', ')}`]: weak.length === 0,
    'ahead of MiniSearch, both first and in the first five':
      all['First, %'] > all['MiniSearch first'] && all['In five, %'] > all['MiniSearch in five'],
    [`nonsense finds nothing ${believed.join(', ')}`]: believed.length === 0,
    [`the first stage in ${firstCalls} calls`]: first.mostCalls <= firstCalls,
    [`both in ${BUDGET.calls} calls and ${BUDGET.units} read units`]:
      both.mostCalls <= BUDGET.calls && both.mostUnits <= BUDGET.units,
  };
  for (const [target, isMet] of Object.entries(targets)) console.log(`${isMet ? 'Met' : 'MISSED'}: ${target}`);
  return Object.values(targets).every(Boolean);
}

const catalog = await startCatalog({
  assembly: await synthesize(scratch),
  dataFolder: flags.data ?? join(scratch, 'data'),
});
try {
  // A file with some bad rows still makes a catalog.
  if (positionals[0]) await main(['import', positionals[0], '--outputs', catalog.outputsFile]);
  const entries = await entriesOf(catalog);
  const results = await score(catalog, entries);
  const nonsense = [];
  for (const text of makeNonsense(entries, Number(flags.queries), Number(flags.seed)))
    nonsense.push(await ask(catalog, text));
  process.exitCode = results.length > 0 && report(results, nonsense) ? 0 : 1;
} finally {
  await catalog.stop();
}
