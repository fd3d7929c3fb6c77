// Scores `search` beside MiniSearch on the same seeded queries, through the real API, and meters what each costs.
import MiniSearch from 'minisearch';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../../lib/cli/main.js';
import { synthesize } from '../../lib/cli/serve/synthesize.js';
import { BUDGET } from '../../lib/lambda/search/search.js';
import { fold } from '../../lib/search/fold.js';
import { meter } from '../cost/capacity.js';
import { startCatalog, type Catalog } from '../support/catalog.js';
import { scratch } from './processes.js';
import { makeQueries, type Entry, type Query } from './search-queries.js';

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

const SMALL_CATALOG = 10_000;

const SEARCH = `query ($text: String!, $kinds: [SearchKind!]) { search(text: $text, kinds: $kinds) {
  kind: __typename ... on Artist { id } ... on Album { id artist { name } } ... on Track { id by: artist { name } } } }`;

async function entriesOf(catalog: Catalog): Promise<Entry[]> {
  const items = (await Promise.all(kinds.map((kind) => catalog.rows(`${kind}s`)))).flat();
  const names = new Map(items.filter(({ name }) => name).map(({ id, name }) => [id.S, name.S]));
  return items
    .filter(({ deletedAt }) => !deletedAt)
    .map(({ kind, id, name, title, artistId }) => ({
      kind: kind.S,
      id: id.S,
      label: (name ?? title).S,
      artist: names.get(artistId?.S),
    }))
    .sort((a, b) => (a.kind + a.id < b.kind + b.id ? -1 : 1));
}

/** With the same folding, prefixes and slips. It requires every word, and failing that takes any. */
function miniSearchOver(entries: Entry[]) {
  const index = new MiniSearch({
    fields: ['label', 'artist'],
    tokenize: (text) => fold(text).split(' '),
    searchOptions: { boost: { label: 2 }, prefix: true, fuzzy: 0.2 },
  });
  index.addAll(entries.map((entry, id) => ({ ...entry, id })));
  return (text: string) => {
    const strict = index.search(text, { combineWith: 'AND' });
    return (strict.length > 0 ? strict : index.search(text)).slice(0, 5).map(({ id }) => entries[id]);
  };
}

async function score(catalog: Catalog, entries: Entry[]) {
  const byKey = new Map(entries.map((entry) => [`${entry.kind} ${entry.id}`, entry]));
  const miniSearch = miniSearchOver(entries);
  const results = [];
  for (const query of makeQueries(entries, Number(flags.queries), Number(flags.seed))) {
    let found: Entry[] = [];
    const usage = await meter(catalog, async () => {
      const { data, errors } = await catalog.send(SEARCH, {
        text: query.text,
        kinds: kinds.map((kind) => kind.toUpperCase()),
      });
      if (!data?.search) throw new Error(`${query.text}: ${errors?.[0].message}`);
      found = data.search.map(({ kind, id }: Entry) => byKey.get(`${kind} ${id}`));
    });
    catalog.calls = [];
    const place = (list: Entry[]) => list.findIndex(query.wants) + 1 || Infinity;
    results.push({ ...query, ...usage, ours: place(found), theirs: place(miniSearch(query.text)) });
  }
  console.log(
    `${kinds.map((kind) => `${entries.filter((entry) => entry.kind === kind).length} ${kind.toLowerCase()}s`).join(', ')}`,
  );
  return results;
}

type Result = Query & Awaited<ReturnType<typeof meter>> & { ours: number; theirs: number };

const share = (results: Result[], side: 'ours' | 'theirs', places: number) =>
  Math.round((1000 * results.filter((result) => result[side] <= places).length) / results.length) / 10;

const scores = (results: Result[]) => ({
  Queries: results.length,
  'First, %': share(results, 'ours', 1),
  'MiniSearch first': share(results, 'theirs', 1),
  'In five, %': share(results, 'ours', 5),
  'MiniSearch in five': share(results, 'theirs', 5),
});

function costs(results: Result[]) {
  const spread = (field: 'calls' | 'reads') => {
    const sorted = results.map((result) => result[field]).sort((a, b) => a - b);
    return [sorted[sorted.length >> 1] ?? 0, sorted.at(-1) ?? 0];
  };
  const [[medianCalls, mostCalls], [medianUnits, mostUnits]] = [spread('calls'), spread('reads')];
  return { searches: results.length, medianCalls, mostCalls, medianUnits, mostUnits };
}

function report(entries: Entry[], results: Result[]) {
  for (const { type, text, source, ours } of flags.misses ? results : []) {
    if (ours > 5) console.log(`${type}: "${text}" for ${source.label}${source.artist ? ` by ${source.artist}` : ''}`);
  }
  const types = [...new Set(results.map(({ type }) => type))];
  const all = scores(results);
  const [first, second] = [0, 1].map((count) => costs(results.filter(({ invocations }) => invocations === count)));
  console.table({
    ...Object.fromEntries(types.map((type) => [type, scores(results.filter((each) => each.type === type))])),
    All: all,
  });
  console.table({ 'First stage': first, 'Both stages': second });
  const [inFive, firstCalls] = [entries.length < SMALL_CATALOG ? 97 : 95, kinds.length + 2];
  const targets = {
    [`in the first five for ${inFive}%`]: all['In five, %'] >= inFive,
    'first at least as often as with MiniSearch': all['First, %'] >= all['MiniSearch first'],
    [`the first stage in ${firstCalls} calls`]: first.mostCalls <= firstCalls,
    [`both in ${BUDGET.calls} calls and ${BUDGET.units} read units`]:
      second.mostCalls <= BUDGET.calls && second.mostUnits <= BUDGET.units,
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
  process.exitCode = results.length > 0 && report(entries, results) ? 0 : 1;
} finally {
  await catalog.stop();
}
