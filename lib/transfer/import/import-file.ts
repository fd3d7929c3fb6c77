import { openSource } from './open-source.js';
import type { ArtistEntry, ReadOptions, Source, TrackEntry } from './source.js';
import { type Listener, type Summary, Tally } from './tally.js';
import { BatchWriter } from '../write/batch-writer.js';
import { KnownCatalog } from '../write/known-catalog.js';
import { type Api, type Patience, PatientApi } from '../api/patient-api.js';
import { Pool } from '../write/pool.js';

// AppSync runs a request's mutations one after another, within 30 seconds. Twenty leave each
// over a second, and twenty of the largest artists stay under a megabyte.
const BATCH_SIZE = 20;
const REQUESTS_IN_FLIGHT = 8;

export interface ImportOptions extends Listener {
  patience?: Patience;
}

/** The import stopped after it had begun to write. Running it again finishes the job. */
export class ImportStopped extends Error {
  constructor(
    cause: Error,
    readonly summary: Summary,
  ) {
    super(cause.message, { cause });
  }
}

/** Adds a file's artists and tracks through the API, and prints nothing. */
export async function importFile(
  client: Api,
  path: string,
  options: ReadOptions & ImportOptions = {},
): Promise<Summary> {
  return importSource(client, await openSource(path, options), options);
}

export async function importSource(client: Api, source: Source, options: ImportOptions): Promise<Summary> {
  const api = new PatientApi(client, options.patience);
  const tally = new Tally(options);
  const writer = new BatchWriter(api, await KnownCatalog.read(api), tally);
  const pool = new Pool(REQUESTS_IN_FLIGHT);
  try {
    let previousKind;
    for await (const batch of inBatches(tally.sift(source))) {
      const kind = batch[0]?.kind;
      // A .jsonl export lists artists before their tracks, which need them to exist.
      if (kind !== previousKind) await pool.finish();
      previousKind = kind;
      await pool.start(() =>
        kind === 'artist' ? writer.addArtists(batch as ArtistEntry[]) : writer.addTracks(batch as TrackEntry[]),
      );
    }
    await pool.finish();
    return tally.summary;
  } catch (error) {
    await pool.settle();
    throw new ImportStopped(error as Error, tally.summary);
  }
}

/** Each batch holds one kind of entry. */
async function* inBatches<Entry extends { kind: string }>(entries: AsyncIterable<Entry>): AsyncGenerator<Entry[]> {
  const batch: Entry[] = [];
  for await (const entry of entries) {
    if (batch[0] && (batch.length === BATCH_SIZE || batch[0].kind !== entry.kind)) yield batch.splice(0);
    batch.push(entry);
  }
  if (batch.length > 0) yield batch;
}
