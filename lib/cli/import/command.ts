import { ApiClient } from '../api-client.js';
import { readOutputs } from '../outputs.js';
import { type Flags, parseFlags } from './flags.js';
import { importSource, ImportStopped } from '../../transfer/import/import-file.js';
import { openSource } from '../../transfer/import/open-source.js';
import { preview } from '../../transfer/import/preview.js';
import { Reporter } from './reporter.js';
import type { Source } from '../../transfer/import/source.js';
import { type Summary, Tally } from '../../transfer/import/tally.js';
import { count } from '../../transfer/wording.js';

export { USAGE } from './flags.js';

const PREVIEW_ROWS = 10;
const SOME_REFUSED = 2;

export async function run(args: string[]): Promise<number> {
  const flags = parseFlags(args);
  const source = await openSource(flags.path, flags.read);
  console.error(source.notes.join('\n'));
  const { refused } = await (flags.isDryRun ? dryRun(source, flags) : write(source, flags));
  return refused > 0 ? SOME_REFUSED : 0;
}

async function dryRun(source: Source, { showsAll }: Flags): Promise<Summary> {
  const reporter = new Reporter(source.rowCount);
  const tally = new Tally({ onRemark: reporter.onRemark });
  let shown = 0;
  for await (const row of preview(source, tally)) {
    if (showsAll || shown++ < PREVIEW_ROWS) console.log(JSON.stringify(row));
  }
  reporter.close();
  const { tracks, artists, repeated, refused } = tally.summary;
  console.log(
    `Dry run: ${count(tracks.added, 'track')} and ${count(artists.added, 'artist')}, ` +
      `${count(repeated)} repeated, ${count(refused)} refused. Nothing was written.`,
  );
  return tally.summary;
}

async function write(source: Source, { outputs }: Flags): Promise<Summary> {
  const client = new ApiClient(readOutputs(outputs));
  const reporter = new Reporter(source.rowCount);
  try {
    const summary = await importSource(client, source, reporter).finally(() => reporter.close());
    console.log(describe(summary));
    return summary;
  } catch (error) {
    if (!(error instanceof ImportStopped)) throw error;
    console.log(describe(error.summary));
    throw new Error(`The import stopped early. ${error.message}\nRun the same command again to add the rest.`);
  }
}

function describe({ tracks, artists, repeated, refused }: Summary): string {
  return (
    `Tracks: ${count(tracks.added)} added, ${count(tracks.present)} already present, ` +
    `${count(repeated)} repeated, ${count(refused)} refused.\n` +
    `Artists: ${count(artists.added)} added${artists.present > 0 ? `, ${count(artists.present)} already present` : ''}.`
  );
}
