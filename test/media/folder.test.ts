import { hash } from 'node:crypto';
import { appendFileSync, mkdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ApiClient } from '../../lib/cli/api-client.js';
import { streamingRequest } from '../../lib/cli/proxy.js';
import { PatientApi } from '../../lib/transfer/api/patient-api.js';
import { Uploader } from '../../lib/transfer/media/uploader.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import { startCatalog, useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { id3, type Tags, writeTaggedAudio } from './tagged-audio.js';

const picture = (name: string) => Buffer.from(`\x89PNG ${name}`, 'latin1');
const song = (title: string, more: Tags = {}): Tags => ({ title, artist: 'Otter', album: 'Tides', ...more });

/** Tags make an audio file, and anything else is written as it is. */
function folderOf(files: Record<string, Tags | Buffer | string>) {
  const root = scratchFolder();
  const bytes: Record<string, Buffer> = {};
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    mkdirSync(join(path, '..'), { recursive: true });
    if (typeof content === 'string' || Buffer.isBuffer(content)) writeFileSync(path, content);
    else bytes[name] = writeTaggedAudio(path, content);
  }
  return { root, bytes };
}

async function dryRun(root: string, ...flags: string[]) {
  const result = await command('import', root, '--dry-run', '--all', '--outputs', 'no-such-file', ...flags);
  return { ...result, rows: (result.stdout.match(/^\{.*/gm) ?? []).map((line) => JSON.parse(line)) };
}

describe('a dry run, which needs no API,', () => {
  it("reads tags by the importer's rules, and skips dot files and other files", async () => {
    const { root } = folderOf({
      'a/01.MP3': song('Wick', { artist: 'Otter feat. Dax', track: 1, disc: 2, year: 1999, genre: 'Folk', seconds: 3 }),
      'b/c/02.Wav': { title: 'Bells', artist: 'AC/DC' },
      'a/._01.MP3': 'junk',
      '.trash/03.mp3': song('Gone'),
      'notes.txt': 'words',
    });
    expect(await dryRun(root)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^Found 2 audio files \(\d+ KB\)\.\n1 credit[^\n]*$/),
      rows: [
        { title: 'Wick', artist: 'Otter', featuredArtists: ['Dax'], album: 'Tides', duration: 3, genre: 'Folk' },
        { title: 'Bells', artist: 'AC/DC', album: null, duration: 1 },
      ],
    });
    expect((await dryRun(root)).rows[0]).toMatchObject({ trackNumber: 1, discNumber: 2, releaseDate: '1999' });
  });

  it('names each file that it cannot use, and goes on, through loops of links too', async () => {
    const { root } = folderOf({
      'in/good.mp3': song('Good'),
      'in/cut.mp3': id3(song('Cut')).subarray(0, 30),
      'in/empty.flac': '',
      'in/huge.wav': '',
      'in/nobody.mp3': { title: 'Nobody' },
      'in/text.wav': 'This is no sound at all.',
      'in/untagged.mp3': {},
      'outside.mp3': song('Outside'),
    });
    const folder = join(root, 'in');
    truncateSync(join(folder, 'huge.wav'), 501 * 2 ** 20);
    const links = { again: '.', up: '..', self: 'self', 'lost.mp3': 'nowhere', 'twin.mp3': 'good.mp3' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
    const { code, stderr, rows } = await dryRun(folder);
    expect([code, rows.map(({ title }) => title)]).toEqual([2, ['Good']]);
    expect(stderr.match(/^(Refused|Merged) [^(\n]*/gm)).toEqual([
      'Refused cut.mp3: it is damaged ',
      'Refused empty.flac: it is empty.',
      'Refused huge.wav: it is over the 500 MB that audio may have.',
      'Refused lost.mp3: it cannot be read ',
      'Refused nobody.mp3: its tags have no artist ',
      'Refused text.wav: it is damaged ',
      'Merged twin.mp3: it is the same track as good.mp3.',
      'Refused untagged.mp3: its tags have no title.',
    ]);
    expect((await dryRun(folder, '--artist', 'Anon')).rows[1]).toMatchObject({ title: 'Nobody', artist: 'Anon' });
  });

  it("chooses each album's cover", async () => {
    const { root } = folderOf({
      'a/1.mp3': song('1', { album: 'Embedded' }),
      'a/2.mp3': song('2', { album: 'Embedded', cover: picture('a') }),
      'a/cover.png': picture('unused'),
      'b/CD 1/1.mp3': song('1', { album: 'Discs' }),
      'b/cover.jpg': '<svg/>',
      'b/Folder.JPG': picture('b'),
      'c/1.mp3': song('1', { album: 'Loose' }),
      'c/2.mp3': song('2', { album: 'Other', cover: Buffer.from('<svg/>') }),
      'c/cover.png': picture('whose?'),
    });
    expect((await dryRun(root)).rows.map(({ albumImageUrl }) => albumImageUrl?.split(root)[1])).toEqual([
      '/a/2.mp3#cover',
      '/a/2.mp3#cover',
      '/b/Folder.JPG',
      undefined,
      undefined,
    ]);
  });
});

describe('an import', () => {
  const catalog = useCatalog();
  const run = (path: string, ...flags: string[]) => command('import', path, ...flags, '--outputs', catalog.outputsFile);
  const tracks = async () =>
    (await catalog.data('{ listTracks { items { title duration audioUrl albumDetails { imageUrl } } } }')).listTracks
      .items;
  const fetched = async (url: string) => {
    const response = await fetch(url);
    return [response.headers.get('content-type'), hash('sha256', Buffer.from(await response.arrayBuffer()))];
  };
  const isSigning = ({ input }: any) => /[1-9a-f]/.test(input.Payload?.sha256 ?? '');

  it('stores each file unchanged, with its cover, and the second time neither adds nor uploads', async () => {
    const { root, bytes } = folderOf({
      'a/1.mp3': song('A', { cover: picture('a') }),
      'a/copy.wav': song('A'),
      'b/1.wav': song('B', { album: 'Maps' }),
      'b/cover.jpg': picture('b'),
    });
    const { code, stdout, stderr } = await run(root);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Tracks: 2 added.* 1 repeated.*Uploaded: 4 files \(/s)]);
    expect(stderr).toMatch(/100% \(3 of 3 files, \d+ KB uploaded\)/);
    const [a, b] = await tracks();
    const urls = [a.audioUrl, a.albumDetails.imageUrl, b.audioUrl, b.albumDetails.imageUrl];
    expect(await Promise.all(urls.map(fetched))).toEqual([
      ['audio/mpeg', hash('sha256', bytes['a/1.mp3'])],
      ['image/png', hash('sha256', picture('a'))],
      ['audio/wav', hash('sha256', bytes['b/1.wav'])],
      ['image/png', hash('sha256', picture('b'))],
    ]);

    catalog.calls = [];
    expect((await run(root)).stdout).toMatch(/Tracks: 0 added, 2 already present.*Uploaded: 0 files/s);
    expect(catalog.calls.filter(isSigning)).toEqual([]);
  });

  it("gives a spreadsheet's tracks their audio with --update, though it timed them otherwise or named no album", async () => {
    const { root } = folderOf({
      'list.csv': 'Title,Artist,Album,Duration\nA,Otter,Tides,0:04\nB,Otter,,\nC,Otter,Tides,0:30\n',
      '1.mp3': song('A', { seconds: 5, cover: picture('a') }),
      '2.mp3': song('B'),
      '3.mp3': song('C'),
    });
    await run(join(root, 'list.csv'));
    expect((await run(root)).stdout).toMatch(/1 added, 2 already present.*--update.*Uploaded: 1 file /s);
    await run(root, '--update');
    expect((await run(root, '--update')).stdout).toContain('0 added, 3 already present');
    const items = await tracks();
    expect(items.map(({ title, duration, audioUrl }: any) => `${title} ${duration} ${!!audioUrl}`).sort()).toEqual([
      'A 4 true',
      'B 1 true',
      'C 1 true',
      'C 30 false',
    ]);
    expect(items[0].albumDetails.imageUrl).toMatch(hash('sha256', picture('a')));
  });

  it('resumes after an interruption, without sending a file twice', async () => {
    const { root } = folderOf(Object.fromEntries([...'abcdefgh'].map((name) => [`${name}.mp3`, song(name)])));
    const put = vi.spyOn(catalog.runtime.surroundings.objects, 'put');
    // From here on the command's signatures are too old, as when its credentials expire.
    catalog.intercept = (call, proceed) => {
      if (isSigning(call) && put.mock.settledResults.length >= 2) catalog.clockOffsetMs = 3_600_000;
      return proceed();
    };
    expect(await run(root)).toMatchObject({ code: 1, stderr: expect.stringContaining('Run the same command again') });
    expect([put.mock.calls.length >= 2, put.mock.calls.length < 8, await tracks()]).toEqual([true, true, []]);
    Object.assign(catalog, { intercept: undefined, clockOffsetMs: 0 });
    expect((await run(root)).stdout).toContain('8 added');
    expect(put).toHaveBeenCalledTimes(8);
  });

  it('refuses only the file that changes or goes missing meanwhile', async () => {
    const { root, bytes } = folderOf({ 'a.mp3': song('A'), 'b.mp3': song('B'), 'c.mp3': song('C') });
    catalog.intercept = (call, proceed) => {
      if (call.operation === 'Query') rmSync(join(root, 'a.mp3'), { force: true });
      if (call.input.Payload?.sha256 === hash('sha256', bytes['b.mp3'])) appendFileSync(join(root, 'b.mp3'), 'more');
      return proceed();
    };
    const { code, stderr } = await run(root);
    expect([code, await tracks()]).toMatchObject([2, [{ title: 'C' }]]);
    expect(stderr).toMatch(/Refused a.mp3: .*cannot be read \(ENOENT\).*Refused b.mp3: .*changed during the import/s);
  });

  it('sends a file again after a failure, but not after a lost answer', async () => {
    const send = vi
      .fn(streamingRequest)
      .mockResolvedValueOnce({ statusCode: 503, body: { text: async () => '<Code>SlowDown</Code>' } } as any)
      .mockImplementationOnce((...args) => streamingRequest(...args).then(() => Promise.reject(new Error('reset'))));
    const uploader = new Uploader(new PatientApi(new ApiClient(catalog.outputs)), send);
    expect(await (await fetch(await uploader.upload(Buffer.from('sound'), 'audio/mpeg'))).text()).toBe('sound');
    expect(send).toHaveBeenCalledTimes(2);
  });
});

it('says that the stack lacks the option media before it reads the folder', async () => {
  const assembly = alteredAssembly((template) => {
    propertiesOf(template, 'AWS::AppSync::GraphQLApi')[0].EnvironmentVariables.MEDIA = 'off';
  });
  const catalog = await startCatalog({ assembly });
  onTestFinished(() => catalog.stop());
  const { code, stderr } = await command(
    'import',
    folderOf({ 'a.mp3': song('A') }).root,
    '--outputs',
    catalog.outputsFile,
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*-c media=true[^\n]*$/)]);
});
