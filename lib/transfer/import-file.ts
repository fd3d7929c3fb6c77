import { type Api, type ApiOptions, PatientApi } from './api/patient-api.js';
import { openSource } from './open-source.js';
import { LibraryWriter } from './playlists/library-writer.js';
import type { ReadOptions } from './common/options.js';
import type { AlbumRow, ArtistRow, ItemRecord, Source, TrackRow, Writable } from './common/source.js';
import { type Observer, type Summary, Tally } from './common/tally.js';
import { KnownCatalog } from './write/known-catalog.js';
import { Pool } from './write/pool.js';
import { writeRecords } from './write/records.js';
import { References } from './write/references.js';
import { Regrouper } from './write/regrouper.js';
import { type Prepare, Store } from './write/store.js';
import { TrackWriter } from './write/track-writer.js';

// AppSync runs a request's mutations one after another, within 30 seconds. Twenty leave each
// over a second, and twenty of the largest artists stay under a megabyte.
const BATCH_SIZE = 20;
const REQUESTS_IN_FLIGHT = 8;

export interface ImportOptions extends Observer, ApiOptions, Pick<ReadOptions, 'update'> {
  prepare?: Prepare;
  /** Joins the pieces of albums, and moves tracks off invented artists. */
  regroup?: boolean;
  /** A client that is signed in as the listener who gets the file's playlists and likes. */
  listener?: Api;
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

/** Adds a file's artists, albums and tracks through the API, and prints nothing. */
export async function importFile(
  client: Api,
  path: string | string[],
  options: ReadOptions & ImportOptions = {},
): Promise<Summary> {
  return importSource(client, await openSource(path, options), options);
}

export async function importSource(client: Api, source: Source, options: ImportOptions): Promise<Summary> {
  const api = new PatientApi(client, options);
  const library = options.listener && new LibraryWriter(new PatientApi(options.listener, options), options);
  await library?.read();
  const tally = new Tally(library?.observing() ?? options);
  if (library) tally.summary.library = library.counts;
  const known = await KnownCatalog.read(api);
  const store = new Store(api, tally, options.update ?? false, options.prepare);
  const regrouper = options.regroup ? new Regrouper(store, known, tally) : undefined;
  const references = new References(store, known, tally, regrouper?.inUse);
  const tracks = new TrackWriter(store, known, references, tally, regrouper);

  function write(batch: Writable[]): Promise<void> {
    if (batch[0]?.type === 'track') return tracks.write(batch as TrackRow[]);
    if (batch[0]?.type === 'record') return writeRecords(batch as ItemRecord[], store, known, tally);
    return references.write(batch as (AlbumRow | ArtistRow)[]);
  }

  const pool = new Pool(REQUESTS_IN_FLIGHT);
  try {
    let previousKind;
    for await (const { kind, batch } of inBatches(tally.sift(source))) {
      // A .jsonl export lists each kind before the kinds that refer to it.
      if (kind !== previousKind) await pool.finish();
      previousKind = kind;
      await pool.start(() => write(batch));
    }
    await pool.finish();
    await regrouper?.finish(await KnownCatalog.read(api), (name) => references.artistId(name));
    if (source.library) await library?.write(source.library);
    return tally.summary;
  } catch (error) {
    await pool.settle();
    throw new ImportStopped(error as Error, tally.summary);
  }
}

async function* inBatches(entries: AsyncIterable<Writable>): AsyncGenerator<{ kind: string; batch: Writable[] }> {
  const batch: Writable[] = [];
  let kind = '';
  for await (const entry of entries) {
    const next = entry.type === 'record' ? entry.kind : entry.type;
    if (batch.length === BATCH_SIZE || (batch.length > 0 && next !== kind)) yield { kind, batch: batch.splice(0) };
    kind = next;
    batch.push(entry);
  }
  if (batch.length > 0) yield { kind, batch };
}
