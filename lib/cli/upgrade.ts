import { parseArgs } from 'node:util';
import { kindNames, type Kind, pluralOf } from '../../resolvers/catalog/kinds.js';
import { describeError } from '../client/transport/protocol.js';
import { PatientApi, type Api } from '../transfer/api/patient-api.js';
import { count } from '../transfer/common/wording.js';
import { Pool } from '../transfer/write/pool.js';
import { ApiClient } from './api-client.js';
import { OUTPUTS_OPTION, readOutputs } from './outputs.js';

export const USAGE = `Usage: music-catalog upgrade [--outputs FILE]

Adds the search and genre rows that items from an earlier release lack. Run it after deploying this one.
No item changes and no event is sent, so it is safe to interrupt and to repeat.

  --outputs FILE   The API to use (default ${OUTPUTS_OPTION.outputs.default})`;

const ITEMS_PER_REQUEST = 10;
const PARALLEL_REQUESTS = 4;
const ITEMS_PER_REPORT = 5000;

// Unlike a list by name, `sync` cannot miss an item that is renamed meanwhile.
const IDS = `query ($cursor: String) { sync(cursor: $cursor, limit: 500) {
  ${kindNames()
    .map((kind) => `${kind}: ${pluralOf(kind)} { id }`)
    .join(' ')} cursor hasMore } }`;

type IdPage = Record<Kind, { id: string }[]> & { cursor: string; hasMore: boolean };

async function* batches(api: PatientApi): AsyncGenerator<{ kind: Kind; inputs: { id: string }[] }> {
  for (let page: Partial<IdPage> = { hasMore: true }; page.hasMore;) {
    page = (await api.query<{ sync: IdPage }>(IDS, { cursor: page.cursor })).sync;
    for (const kind of kindNames()) {
      const ids = page[kind] ?? [];
      while (ids.length > 0) yield { kind, inputs: ids.splice(0, ITEMS_PER_REQUEST) };
    }
  }
}

/** An update that gives only an id writes the item's rows again. Resolves to the number of items. */
export async function upgrade(client: Api, stop?: AbortSignal): Promise<number> {
  const api = new PatientApi(client, { onBlocked: console.error });
  const pool = new Pool(PARALLEL_REQUESTS);
  let done = 0;
  try {
    for await (const { kind, inputs } of batches(api)) {
      stop?.throwIfAborted();
      await pool.start(async () => {
        const refusals = await api.mutate('update', kind, inputs);
        // An item that was deleted meanwhile needs no rows.
        const refusal = refusals.find((error) => error && error.errorType !== 'NotFound');
        if (refusal) throw new Error(describeError(refusal));
        const before = done;
        done += refusals.filter((error) => !error).length;
        if (done % ITEMS_PER_REPORT < before % ITEMS_PER_REPORT) console.error(`${count(done, 'item')} so far`);
      });
    }
  } finally {
    await pool.settle();
  }
  await pool.finish();
  return done;
}

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: OUTPUTS_OPTION });
  const items = await upgrade(new ApiClient(readOutputs(values.outputs)));
  console.log(`The rows of ${count(items, 'item')} are up to date.`);
  return 0;
}
