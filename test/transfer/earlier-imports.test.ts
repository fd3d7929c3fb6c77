import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportFile } from '../../lib/transfer/export/export-file.js';
import { importFile } from '../../lib/transfer/import-file.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { clientOf, contentsOf, create, listing, QUICK } from './contents.js';
import { fileWith, fixture, readPath } from './files.js';

const catalog = useCatalog();

const load = (path: string, options = {}, client = clientOf(catalog)) =>
  importFile(client, path, { ...QUICK, ...options });
const library = (name: string) => fixture(`libraries/${name}.csv`);
const edit = (kind: string, input: object) =>
  catalog.data(`mutation ($input: Update${kind}Input!) { update${kind}(input: $input) { id } }`, { input });

// The first release imported these files and others, and then exported the two in fixtures/released.
const IMPORTED = ['comma-credits', 'joined-credits', 'label-sampler', 'genre-lists', 'inner-quotes'];
const BACKUP = fixture('released/backup.jsonl');

describe('a catalog that the first release filled', () => {
  it('is restored from its backup, and exported to the same lines', async () => {
    await load(BACKUP);
    const path = join(scratchFolder(), 'again.jsonl');
    await exportFile(clientOf(catalog), path, QUICK);
    const records = (file: string) =>
      readFileSync(file, 'utf8')
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => JSON.parse(line));
    expect(records(path)).toEqual(records(BACKUP));
  });

  it('is read from its .csv with no name split, and gains albums from it only by update', async () => {
    const { rows } = await readPath(fixture('released/tracks.csv'));
    expect(rows).toHaveLength(21);
    expect(rows.map(({ artist }) => artist)).toContain('Orla Venn feat. Dax Morrow');
    expect(rows.filter((row) => 'featuredArtists' in row || 'albumArtist' in row)).toEqual([]);
    await load(BACKUP);
    const summary = await load(fixture('released/tracks.csv'), { update: true });
    expect(summary).toMatchObject({ tracks: { added: 0 }, artists: { added: 0 }, updated: { tracks: 14 } });
  });

  it('is not changed by the same files', async () => {
    await load(BACKUP);
    const before = await contentsOf(catalog);
    for (const name of IMPORTED) await load(library(name));
    expect(await contentsOf(catalog)).toEqual(before);
    const { stdout } = await command('import', library('joined-credits'), '--outputs', catalog.outputsFile);
    expect(stdout).toMatch(/0 added, 5 already present.*more about 5 present tracks.*--update/s);
  });

  it('gains albums and credits by update, once, and keeps its ids', async () => {
    await load(BACKUP);
    const ids = async () => (await contentsOf(catalog)).tracks.map(({ id }) => id);
    const before = await ids();
    const { stdout } = await command('import', library('joined-credits'), '--update', '--outputs', catalog.outputsFile);
    expect(stdout).toMatch(/Albums: 2 added.\nUpdated: 5 tracks.\nMoved 3 tracks/);
    for (const name of IMPORTED) await load(library(name), { update: true });
    expect(await ids()).toEqual(before);
    expect(await listing(catalog)).toEqual(
      expect.arrayContaining([
        'Glass Ferry | Orla Venn + Dax Morrow | Low Tide Maps',
        'Moth Radio | Pim, The Welder + Fenn & Gorse | Arc Light',
        'Wick | Dax Morrow | Gull Works Sampler',
      ]),
    );
    for (const name of IMPORTED) {
      expect(await load(library(name), { update: true })).toMatchObject({
        tracks: { added: 0 },
        updated: { tracks: 0, albums: 0 },
      });
    }
  });

  it.each(['explicit-and-clean', 'label-versions'])('gains the recording that it merged in %s', async (name) => {
    await load(BACKUP);
    expect((await load(library(name), { update: true })).tracks).toEqual({ added: 1, present: 1 });
    expect((await load(library(name))).tracks).toEqual({ added: 0, present: 2 });
  });
});

describe('a later import', () => {
  const FULL = 'Title,Artist,Album,Length,Genre,Track,Label\nOne,Ash feat. Elm,Hits,9,Folk,3,Gull';

  it.each([
    [1, 2],
    [2, 1],
  ])('of one recording from source %i and then %i gives one track', async (first, second) => {
    await load(library(`same-recording-${first}`));
    expect((await load(library(`same-recording-${second}`), { update: true })).tracks).toEqual({
      added: 0,
      present: 1,
    });
    expect((await contentsOf(catalog)).tracks).toMatchObject([{ duration: 201, isrc: 'ZZAAA2000001' }]);
  });

  it.each([false, true])('adds the clean version beside the explicit one (the index lags: %s)', async (lags) => {
    const [header, explicit, clean] = readFileSync(library('explicit-and-clean'), 'utf8').split('\n');
    const client = clientOf(catalog, async (_, send) => {
      const answer = await send();
      if (lags && answer.data?.sync) Object.assign(answer.data.sync, { artists: [], albums: [], tracks: [] });
      return answer;
    });
    for (const rows of [[explicit], [clean], [explicit, clean], [clean]])
      await load(fileWith([header, ...rows].join('\n')), {}, client);
    expect((await contentsOf(catalog)).tracks.map((track) => track.explicit).sort()).toEqual([false, true]);
  });

  it('overwrites nothing by update, not even an edit made meanwhile', async () => {
    await load(fileWith('Title,Artist,Album,Length\nOne,Ash feat. Elm,Hits,9'), { noSplit: true });
    const {
      tracks: [{ id }],
    } = await contentsOf(catalog);
    await create(catalog, 'Artist', { id: 'oak', name: 'Oak' });
    await edit('Track', { id, artistId: 'oak', album: 'The Hits', albumId: null });
    let edited: unknown;
    const racing = clientOf(catalog, async (query, send) => {
      if (query.includes('updateTrack')) edited ??= await edit('Track', { id, genre: 'Dub' });
      return send();
    });
    await load(fileWith(FULL), { update: true }, racing);
    expect((await contentsOf(catalog)).tracks).toMatchObject([
      { artist: { id: 'oak' }, album: 'The Hits', albumDetails: { title: 'Hits' }, genre: 'Dub', trackNumber: 3 },
    ]);
  });

  it('reuses an album made by hand, and fills it in only by update', async () => {
    await create(catalog, 'Artist', { id: 'ash', name: 'Ash' });
    await create(catalog, 'Album', { id: 'hits', title: 'HITS', artistId: 'ash' });
    await load(fileWith(FULL));
    expect((await contentsOf(catalog)).albums).toMatchObject([{ id: 'hits', recordLabel: null }]);
    await load(fileWith(FULL), { update: true });
    expect((await contentsOf(catalog)).albums).toMatchObject([{ id: 'hits', title: 'HITS', recordLabel: 'Gull' }]);
  });

  it('puts tracks on the albums of a record collection', async () => {
    expect(await load(library('record-collection'))).toMatchObject({ albums: { added: 2 }, tracks: { added: 0 } });
    expect((await load(library('record-collection'))).albums).toEqual({ added: 0, present: 2 });
    expect(await load(library('numbered-artists'))).toMatchObject({ albums: { added: 0 }, tracks: { added: 2 } });
  });

  it('keeps namesake albums apart by their ids, and finds one for a file without ids', async () => {
    for (const row of ['One,Ash,Ash,a1', 'Two,Ash,Ash,a2', 'Three,Ash,Ash,'])
      await load(fileWith(`Title,Artist,Album,Album ID\n${row}`));
    expect((await contentsOf(catalog)).albums).toHaveLength(2);
  });

  it('brings back a deleted album and guest, even one deleted while it runs', async () => {
    await load(fileWith(FULL));
    const {
      tracks: [track],
    } = await contentsOf(catalog);
    const remove = () =>
      catalog.data(
        `mutation { deleteAlbum(id: "${track.albumDetails.id}") { id } deleteArtist(id: "${track.featuredArtists[0].id}") { id } }`,
      );
    await remove();
    await load(fileWith(FULL));
    expect(await listing(catalog)).toEqual(['One | Ash + Elm | Hits']);
    let removed: unknown;
    const racing = clientOf(catalog, async (query, send) => {
      if (query.includes('createTrack')) removed ??= await remove();
      return send();
    });
    await load(fileWith(FULL.replace('One', 'Two')), {}, racing);
    expect(await listing(catalog)).toEqual(['One | Ash + Elm | Hits', 'Two | Ash + Elm | Hits']);
  });
});
