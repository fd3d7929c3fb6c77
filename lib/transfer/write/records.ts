import { describeError } from '../../client/transport/protocol.js';
import type { ItemRecord } from '../common/source.js';
import type { Tally } from '../common/tally.js';
import { quote } from '../common/wording.js';
import type { KnownCatalog } from './known-catalog.js';
import type { Store } from './store.js';

/** Writes records of one kind from a .jsonl export, under their own ids. */
export async function writeRecords(
  records: ItemRecord[],
  store: Store,
  known: KnownCatalog,
  tally: Tally,
): Promise<void> {
  const kind = records[0]!.kind;
  // The index may still list an item that was deleted a moment ago. A read by id does not.
  const live = await store.read(
    kind,
    records.flatMap(({ id }) => (known.has(kind, id) ? id : [])),
  );
  const present = records.filter(({ id }) => live.has(id));
  const missing = records.filter(({ id }) => !live.has(id));
  const errors = await store.create(
    kind,
    missing.map(({ id, values }) => ({ ...values, id })),
  );
  for (const [index, record] of missing.entries()) {
    const error = errors[index];
    if (!error) tally.count(kind, 'added');
    else if (error.errorType === 'Conflict') present.push(record);
    else tally.refuse(record.location, describeError(error));
  }
  await store.fillIn(kind, present);
  for (const { id, values, location } of present) {
    const item = live.get(id);
    const differs = Object.entries(values).some(
      ([field, value]) => value !== null && String(item?.[field] ?? value) !== String(value),
    );
    if (differs)
      tally.warn(location, `the catalog has other content for the ${kind.toLowerCase()} ${quote(id)}, and keeps it`);
    tally.count(kind, 'present');
  }
}
