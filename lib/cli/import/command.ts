import { ApiClient } from '../api-client.js';
import { readOutputs } from '../outputs.js';
import { signInAs } from '../sign-in.js';
import { FolderImport, isFolder } from './folder.js';
import { type Flags, parseFlags } from './flags.js';
import { LIMITS, Reporter } from './reporter.js';
import { describeFile, describeWrites } from './summary.js';
import { importSource, ImportStopped } from '../../transfer/import-file.js';
import { openSource } from '../../transfer/open-source.js';
import { preview } from '../../transfer/preview.js';
import type { Source } from '../../transfer/common/source.js';
import { type Summary, Tally } from '../../transfer/common/tally.js';
import { count } from '../../transfer/common/wording.js';

export { USAGE } from './flags.js';

const PREVIEW_ROWS = 10;
const SOME_REFUSED = 2;

export async function run(args: string[]): Promise<number> {
  const flags = parseFlags(args);
  const folder = flags.morePaths.length === 0 && isFolder(flags.path) ? await FolderImport.open(flags) : undefined;
  const source = folder?.source ?? (await openSource([flags.path, ...flags.morePaths], flags.read));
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
  for (const line of describeFile(source, tally.summary, reporter.rowsWithoutArtist)) console.log(line);
  if (albums.added > 0) console.log(`The file has ${count(albums.added, 'album')}.`);
  console.log(
    `Dry run: ${count(tracks.added, 'track')} and ${count(artists.added, 'artist')}, ` +
      `${count(repeated)} repeated, ${count(refused)} refused. Nothing was written.`,
  );
  return tally.summary;
}

async function write(
  source: Source,
  { outputs: file, read, regroup, listener: email }: Flags,
  folder?: FolderImport,
): Promise<Summary> {
  const outputs = readOutputs(file);
  const client = new ApiClient(outputs);
  const listener = email ? new ApiClient(outputs, (await signInAs(outputs, email)).authorize) : undefined;
  const reporter = new Reporter(source.rowCount);
  try {
    const { onRemark, onProgress, onBlocked, onRegrouped } = reporter;
    const summary = await importSource(client, source, {
      onRemark,
      onProgress,
      onBlocked,
      onRegrouped,
      update: read.update,
      regroup,
      listener,
      ...folder?.options(reporter),
    }).finally(() => reporter.close());
    console.log([describeWrites(summary), ...describeFile(source, summary, reporter.rowsWithoutArtist)].join('\n'));
    return summary;
  } catch (error) {
    if (!(error instanceof ImportStopped)) throw error;
    console.log(describeWrites(error.summary));
    throw new Error(`The import stopped early. ${error.message}\nRun the same command again to add the rest.`);
  } finally {
    if (folder) console.log(folder.describeUploads());
  }
}
