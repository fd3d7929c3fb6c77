import { parseArgs } from 'node:util';
import { ApiClient } from '../api-client.js';
import { count } from '../../transfer/common/wording.js';
import { OUTPUTS_OPTION, readOutputs } from '../outputs.js';
import { leftOutOfCsv } from '../../transfer/export/csv.js';
import { exportFile } from '../../transfer/export/export-file.js';

export const USAGE = `Usage: music-catalog export FILE [--outputs FILE]

  FILE.jsonl       Everything, with ids. Importing it into an empty catalog restores this one
  FILE.csv         A row for each track, for a spreadsheet
  --outputs FILE   The API to use (default ${OUTPUTS_OPTION.outputs.default})`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OUTPUTS_OPTION, allowPositionals: true });
  const [path, ...surplus] = positionals;
  if (!path || surplus.length > 0) throw new Error(`Name one file to write.\n\n${USAGE}`);

  const snapshot = await exportFile(new ApiClient(readOutputs(values.outputs)), path, { onBlocked: console.error });
  if (!snapshot.isSettled) {
    console.error(
      "The catalog was still changing, or an artist's trackCount is higher than its number of tracks. " +
        'Writes from the last minute may be missing from the file.',
    );
  }
  const left = /\.csv$/i.test(path) ? leftOutOfCsv(snapshot) : { artists: 0, albums: 0 };
  const [artists, albums] = [snapshot.artists.length - left.artists, snapshot.albums.length - left.albums];
  console.log(`Exported ${count(snapshot.tracks.length, 'track')} and ${count(artists, 'artist')} to ${path}.`);
  if (albums > 0) console.log(`It holds ${count(albums, 'album')}.`);
  const missing = [
    left.artists > 0 && count(left.artists, 'artist'),
    left.albums > 0 && count(left.albums, 'album'),
  ].filter(Boolean);
  if (missing.length > 0)
    console.log(`A .csv leaves out ${missing.join(' and ')} without tracks. A .jsonl holds everything.`);
  return 0;
}
