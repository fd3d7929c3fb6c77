import { type Kind, kindNames, KINDS, rulesOf, type Plural, pluralOf } from '../../../resolvers/catalog/kinds.js';
import type { Values } from '../common/fields.js';
import type { PatientApi } from './patient-api.js';

export type Item = Values & { id: string; version: number };
export type Deletion = { id: string; version: number; artistId: string };

export type SyncPage = Record<Plural, Item[]> &
  Record<`deleted${Kind}s`, Deletion[]> & { cursor: string; hasMore: boolean };

const IDS_PER_READ = 100;

function selectionOf(kind: Kind): string {
  return `{ id version createdAt ${Object.keys(rulesOf(kind)).join(' ')} ${KINDS[kind].counter ?? ''} }`;
}

const LISTS = kindNames().map(
  (kind) => `${pluralOf(kind)} ${selectionOf(kind)} deleted${kind}s { id artistId version }`,
);
const SYNC = `query ($cursor: String) { sync(cursor: $cursor, limit: 500) { ${LISTS.join(' ')} cursor hasMore } }`;

/** The pages of one pass over the changes since a cursor, or over the whole catalog without one. */
export async function* syncPages(api: PatientApi, cursor?: string): AsyncGenerator<SyncPage> {
  for (let hasMore = true; hasMore;) {
    const { sync } = await api.query<{ sync: SyncPage }>(SYNC, { cursor });
    ({ cursor, hasMore } = sync);
    yield sync;
  }
}

/** The live items among these ids. Unlike `sync`, a read by id never lags. */
export async function readItems(api: PatientApi, kind: Kind, ids: string[]): Promise<Map<string, Item>> {
  const items = new Map<string, Item>();
  for (let start = 0; start < ids.length; start += IDS_PER_READ) {
    const some = ids.slice(start, start + IDS_PER_READ);
    const calls =
      kind === 'Track'
        ? [{ field: 'getTracks', name: 'ids', type: '[ID!]!', value: some }]
        : some.map((value) => ({ field: `get${kind}`, name: 'id', type: 'ID!', value }));
    const declarations = calls.map(({ type }, index) => `$i${index}: ${type}`);
    const fields = calls.map(
      ({ field, name }, index) => `i${index}: ${field}(${name}: $i${index}) ${selectionOf(kind)}`,
    );
    const answer = await api.query<Record<string, Item | null | (Item | null)[]>>(
      `query (${declarations.join(', ')}) { ${fields.join(' ')} }`,
      Object.fromEntries(calls.map(({ value }, index) => [`i${index}`, value])),
    );
    for (const item of Object.values(answer).flat()) if (item) items.set(item.id, item);
  }
  return items;
}
