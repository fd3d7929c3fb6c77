import { createHash, randomBytes } from 'node:crypto';
import { createReadStream, mkdirSync, rmSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeTaggedAudio } from '../media/tagged-audio.js';
import { runImport, scratch, startServer } from './processes.js';
import { asking, report, timed } from './timing.js';

const MB = 2 ** 20;
// An MP3 at 128 kbit/s.
const BYTES_PER_SECOND = 15_963;
const TRACK_MB = 8;

/** Albums of twelve tracks, each with a picture of 100 KB in every file. */
function writeFolder(root: string, files: number, megabytesEach: number) {
  let cover: Buffer;
  return Array.from({ length: files }, (_, index) => {
    const [album, track] = [`Album ${Math.floor(index / 12)}`, (index % 12) + 1];
    if (track === 1) cover = Buffer.concat([Buffer.of(0xff, 0xd8, 0xff), randomBytes(100_000)]);
    const path = join(root, album, `${track}.mp3`);
    const seconds = (megabytesEach * MB - 110_000) / BYTES_PER_SECOND;
    writeTaggedAudio(path, { title: `Song ${index}`, artist: `Maker of ${album}`, album, track, seconds, cover });
    return path;
  });
}

async function hashAndCopy(paths: string[]) {
  const copies = join(scratch, 'copies');
  mkdirSync(copies);
  const ms = await timed(async () => {
    for (const path of paths) {
      const hash = createHash('sha256');
      for await (const chunk of createReadStream(path, { highWaterMark: MB })) hash.update(chunk);
      await copyFile(path, join(copies, hash.digest('hex')));
    }
  });
  rmSync(copies, { recursive: true });
  return ms;
}

/** Imports into a new server, and then downloads the first track. The server's memory is sampled throughout. */
async function importFolder(root: string, watchesServer: boolean) {
  const server = await startServer('folder-data');
  let serverMegabytes = 0;
  const sampler = watchesServer
    ? setInterval(() => (serverMegabytes = Math.max(serverMegabytes, server.megabytes())), 100)
    : undefined;
  const command = await runImport(root, '--outputs', join(scratch, 'folder-data/outputs.json'));
  const ask = asking(server.url, server.outputs.ApiKey!, '{ listTracks(limit: 1) { items { audioUrl } } }');
  await (await fetch((await ask()).listTracks.items[0].audioUrl)).body!.pipeTo(new WritableStream());
  clearInterval(sampler);
  await server.stop();
  for (const folder of [root, join(scratch, 'folder-data')]) rmSync(folder, { recursive: true });
  return { ...command, serverMegabytes };
}

/** Prints how a folder's import compares with hashing and copying it, and the peak memory for the largest file. */
export async function measureFolder(folderMegabytes = 1024, fileMegabytes = 500) {
  const root = join(scratch, 'music');
  const baseline = await hashAndCopy(writeFolder(root, folderMegabytes / TRACK_MB, TRACK_MB));
  const { ms } = await importFolder(root, false);
  report(`Importing a folder of ${folderMegabytes} MB / hashing and copying it`, ms, baseline, { atMost: 2 });

  writeFolder(root, 1, fileMegabytes);
  const { megabytes, serverMegabytes } = await importFolder(root, true);
  console.log(
    `Peak memory with a file of ${fileMegabytes} MB: the command ${Math.round(megabytes)} MB, the server ${Math.round(serverMegabytes)} MB`,
  );
}
