import { parseArgs } from 'node:util';
import { ApiClient } from '../api-client.js';
import { count } from '../../transfer/wording.js';
import { OUTPUTS_OPTION, readOutputs } from '../outputs.js';
import { exportFile } from '../../transfer/export/export-file.js';

export const USAGE = `Usage: music-catalog export FILE [--outputs FILE]

  FILE.jsonl       Everything, with ids. Importing it into an empty catalog restores this one
  FILE.csv         A row for each track, for a spreadsheet
  --outputs FILE   The API to use (default ${OUTPUTS_OPTION.outputs.default})`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OUTPUTS_OPTION, allowPositionals: true });
  const [path, ...surplus] = positionals;
  if (!path || surplus.length > 0) throw new Error(`Name one file to write.\n\n${USAGE}`);

  const { artists, tracks, isSettled } = await exportFile(new ApiClient(readOutputs(values.outputs)), path);
  if (!isSettled) {
    console.error(
      "The catalog was still changing, or an artist's trackCount is higher than its number of tracks. " +
        'Writes from the last minute may be missing from the file.',
    );
  }
  const credited = new Set(tracks.map(({ artistId }) => artistId)).size;
  const written = /\.csv$/i.test(path) ? credited : artists.length;
  console.log(`Exported ${count(tracks.length, 'track')} and ${count(written, 'artist')} to ${path}.`);
  if (written < artists.length) {
    console.log(
      `A .csv leaves out ${count(artists.length - written, 'artist')} without tracks. A .jsonl holds everything.`,
    );
  }
  return 0;
}
