import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { exportFile } from '../../lib/transfer/export/export-file.js';
import { replaceFile } from '../../lib/transfer/export/replace-file.js';
import type { Snapshot } from '../../lib/transfer/export/snapshot.js';
import { importFile } from '../../lib/transfer/import-file.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { BLOCKED, clientOf, create, QUICK } from './contents.js';
import { fileWith } from './files.js';

const catalog = useCatalog('all');

beforeAll(async () => {
  await create(catalog, 'Artist', { id: 'ash', name: 'Ash, Elm & Oak' });
  await create(catalog, 'Artist', { id: 'silent', name: 'Silent' });
  await create(catalog, 'Track', { id: 'sum', artistId: 'ash', title: '=1+1', duration: 2, releaseDate: '1998' });
  await create(catalog, 'Track', { id: 'gone', artistId: 'ash', title: 'Gone', duration: 3 });
  await catalog.data('mutation { deleteTrack(id: "gone") { id } }');
});

/** Exports through an index that `alter` may make lag, page by page. */
function exportAltering(alter: (page: any, number: number) => void): Promise<Snapshot> {
  let pages = 0;
  const client = clientOf(catalog, async (_, send) => {
    const answer = await send();
    if (answer.data.sync) alter(answer.data.sync, ++pages);
    return answer;
  });
  return exportFile(client, join(scratchFolder(), 'backup.jsonl'), QUICK);
}

describe('export', () => {
  it('writes a .csv that a spreadsheet opens as text, and says what it leaves out', async () => {
    const path = join(scratchFolder(), 'tracks.CSV');
    const { code, stdout } = await command('export', path, '--outputs', catalog.outputsFile);
    expect(code).toBe(0);
    expect(stdout).toMatch(/Exported 1 track and 1 artist.*leaves out 1 artist without tracks/s);
    expect(readFileSync(path, 'utf8')).toMatch(
      /^\ufefftitle,artist,album,duration,genre,releaseDate,catalogId,.*\r\n'=1\+1,"Ash, Elm & Oak",,2,,1998,sum,+\r\n$/,
    );
  });

  it.each(['tracks.csv', 'backup.jsonl'])('writes a %s that adds nothing to the same catalog', async (name) => {
    const path = join(scratchFolder(), name);
    await exportFile(clientOf(catalog), path, QUICK);
    expect(await importFile(clientOf(catalog), path)).toMatchObject({
      tracks: { added: 0, present: 1 },
      artists: { added: 0 },
    });
  });

  it('waits for a track that the index shows late', async () => {
    const snapshot = await exportAltering((page, number) => number <= 2 && (page.tracks = []));
    expect(snapshot).toMatchObject({ tracks: [{ id: 'sum' }], isSettled: true });
  });

  it('says so when a track never shows', async () => {
    expect((await exportAltering((page) => (page.tracks = []))).isSettled).toBe(false);
  });

  it("fetches a track's artist that the index does not show", async () => {
    expect((await exportAltering((page) => (page.artists = []))).artists).toMatchObject([{ id: 'ash' }]);
  });

  it('does not let a late copy undo a deletion', async () => {
    const snapshot = await exportAltering((page, number) => {
      if (number > 1) Object.assign(page, { tracks: [{ ...page.tracks[0], id: 'gone' }], deletedTracks: [] });
    });
    expect(snapshot.tracks).toMatchObject([{ id: 'sum' }]);
  });

  it.each([
    ['tracks.xlsx', 'End the name in .jsonl'],
    ['no/such/folder.csv', 'folder does not exist'],
  ])('refuses the path %s', async (name, reason) => {
    await expect(exportFile(clientOf(catalog), join(scratchFolder(), name))).rejects.toThrow(reason);
  });
});

describe('a failed export', () => {
  it('is not caused by a block that lifts', async () => {
    let requests = 0;
    const client = clientOf(catalog, (_, send) => (++requests < 3 ? Promise.resolve(BLOCKED) : send()));
    expect((await exportFile(client, join(scratchFolder(), 'a.csv'), QUICK)).tracks).toHaveLength(1);
  });

  it('keeps the earlier file when the API fails', async () => {
    const path = fileWith('earlier');
    const down = clientOf(catalog, () => Promise.resolve({ status: 503, errors: [{ message: 'HTTP 503' }] }));
    await expect(exportFile(down, path, QUICK)).rejects.toThrow('Gave up');
    expect(readFileSync(path, 'utf8')).toBe('earlier');
  });

  it('keeps the earlier file, and no other, when writing fails midway', async () => {
    const path = fileWith('earlier');
    function* lines(): Generator<string> {
      yield 'x'.repeat(100_000);
      throw new Error('No space left');
    }
    await expect(replaceFile(path, lines())).rejects.toThrow('Nothing was replaced');
    expect(readFileSync(path, 'utf8')).toBe('earlier');
    expect(readdirSync(dirname(path))).toEqual(['tracks.csv']);
  });
});
