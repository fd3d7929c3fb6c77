import { kindNames, pluralOf } from '../../../resolvers/catalog/kinds.js';
import { ApiClient } from '../api-client.js';
import { readOutputs } from '../outputs.js';
import { FolderImport, isFolder } from './folder.js';
import { type Flags, parseFlags } from './flags.js';
import { LIMITS, Reporter } from './reporter.js';
import { importSource, ImportStopped } from '../../transfer/import-file.js';
import { openSource } from '../../transfer/open-source.js';
import { preview } from '../../transfer/preview.js';
import type { Source } from '../../transfer/shared/source.js';
import { type Summary, Tally } from '../../transfer/shared/tally.js';
import { count } from '../../transfer/shared/wording.js';

export { USAGE } from './flags.js';

const PREVIEW_ROWS = 10;
const SOME_REFUSED = 2;

export async function run(args: string[]): Promise<number> {
  const flags = parseFlags(args);
  const folder = isFolder(flags.path) ? await FolderImport.open(flags) : undefined;
  const source = folder?.source ?? (await openSource(flags.path, flags.read));
  console.error(source.notes.join('\n'));
  const { refused } = await (flags.isDryRun ? dryRun(source, flags) : write(source, flags, folder));
  return refused > 0 ? SOME_REFUSED : 0;
}

async function dryRun(source: Source, { showsAll }: Flags): Promise<Summary> {
  const reporter = new Reporter(source.rowCount, process.stderr, showsAll ? LIMITS.all : LIMITS.dryRun);
  const tally = new Tally({ onRemark: reporter.onRemark });
  let shown = 0;
  for await (const row of preview(source, tally)) {
    if (showsAll || shown++ < PREVIEW_ROWS) console.log(JSON.stringify(row));
  }
  reporter.close();
  const { tracks, albums, artists, repeated, refused } = tally.summary;
  if (albums.added > 0) console.log(`The file has ${count(albums.added, 'album')}.`);
  console.log(
    `Dry run: ${count(tracks.added, 'track')} and ${count(artists.added, 'artist')}, ` +
      `${count(repeated)} repeated, ${count(refused)} refused. Nothing was written.`,
  );
  return tally.summary;
}

async function write(source: Source, { outputs, read }: Flags, folder?: FolderImport): Promise<Summary> {
  const client = new ApiClient(readOutputs(outputs));
  const reporter = new Reporter(source.rowCount);
  try {
    const { onRemark, onProgress, onBlocked } = reporter;
    const summary = await importSource(client, source, {
      onRemark,
      onProgress,
      onBlocked,
      update: read.update,
      ...folder?.options(reporter),
    }).finally(() => reporter.close());
    console.log(describe(summary));
    return summary;
  } catch (error) {
    if (!(error instanceof ImportStopped)) throw error;
    console.log(describe(error.summary));
    throw new Error(`The import stopped early. ${error.message}\nRun the same command again to add the rest.`);
  } finally {
    if (folder) console.log(folder.describeUploads());
  }
}

function describe({ tracks, albums, artists, repeated, refused, updated, moved, incomplete }: Summary): string {
  const outcome = ({ added, present }: Summary['artists']): string =>
    `${count(added)} added${present > 0 ? `, ${count(present)} already present` : ''}.`;
  const filled = kindNames().flatMap((kind) =>
    updated[pluralOf(kind)] > 0 ? count(updated[pluralOf(kind)], kind.toLowerCase()) : [],
  );
  return [
    `Tracks: ${count(tracks.added)} added, ${count(tracks.present)} already present, ` +
      `${count(repeated)} repeated, ${count(refused)} refused.`,
    `Artists: ${outcome(artists)}`,
    `Albums: ${outcome(albums)}`,
    filled.length > 0 && `Updated: ${filled.join(', ')}.`,
    moved > 0 &&
      `Moved ${count(moved, 'track')} to the lead artist. Artists that are left without tracks are not deleted.`,
    incomplete > 0 &&
      `The file has more about ${count(incomplete, 'present track')}, such as albums or credits. --update fills that in.`,
  ]
    .filter(Boolean)
    .join('\n');
}
