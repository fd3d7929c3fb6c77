import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { importFile } from '../../lib/transfer/import-file.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { clientOf, contentsOf, create, listing, QUICK } from './contents.js';
import { fileWith, fixture } from './files.js';

const catalog = useCatalog();

const sample = (name: string) => fixture(`samples/${name}`);
const load = (path: string, options = {}) => importFile(clientOf(catalog), path, { ...QUICK, ...options });
/** Fills the catalog with what a release stored for a sample. */
const restore = (name: string, release = 'second') => load(fixture(`released/samples-${release}/${name}.jsonl`));
const edit = (kind: string, input: object) =>
  catalog.data(`mutation ($input: Update${kind}Input!) { update${kind}(input: $input) { id } }`, { input });

async function outline() {
  const { artists, albums, tracks } = await contentsOf(catalog);
  const size = (id: string) => tracks.filter((track) => track.albumDetails?.id === id).length;
  return {
    artists: artists.map(({ name }) => name).sort(),
    albums: albums.map(({ id, title, artist }) => `${title} | ${artist?.name ?? '-'} | ${size(id)}`).sort(),
    ids: tracks.map(({ id }) => id),
  };
}

async function titlesOnAlbum() {
  const { listAlbums } = await catalog.data('{ listAlbums { items { tracks { title } } } }');
  return listAlbums.items.map(({ tracks }: any) => tracks.map(({ title }: any) => title));
}

describe('a fresh import', () => {
  it('orders the sides of a record, in any order of rows', async () => {
    const [header, ...rows] = readFileSync(sample('vinyl-sides.csv'), 'utf8').trim().split('\n');
    await load(fileWith([header, ...rows.reverse()].join('\n')));
    expect(await titlesOnAlbum()).toEqual([['Wick', 'Salt Stair', 'Moth Radio', 'Kite Ledger']]);
  });

  it('puts track 0 first', async () => {
    await load(sample('hidden-track.csv'));
    expect(await titlesOnAlbum()).toEqual([['Undertow', 'Salt Stair', 'Wick']]);
  });

  it('adds nothing for titles in another case, and one artist for three dashes', async () => {
    await load(sample('letter-case-1.csv'));
    expect(await load(sample('letter-case-2.csv'))).toMatchObject({ tracks: { added: 0 }, albums: { added: 0 } });
    expect(await load(sample('look-alike-signs.csv'))).toMatchObject({ artists: { added: 2 }, albums: { added: 2 } });
  });

  it('adds only the refused row when it is repeated with --artist', async () => {
    await load(sample('artist-in-title.nml'));
    expect((await load(sample('artist-in-title.nml'), { artist: 'Pim Harrow' })).tracks).toEqual({
      added: 1,
      present: 2,
    });
  });
});

// The releases misread these two, and stored none of their tracks.
const MISREAD = /one-release|headers-zh/;

it.each(['first', 'second'])('no sample that the %s release imported adds a track', async (release) => {
  const names = readdirSync(fixture(`released/samples-${release}`)).map((name) => name.replace(/\.jsonl$/, ''));
  for (const name of names.filter((each) => !MISREAD.test(each))) {
    await restore(name, release);
    const stored = readFileSync(fixture(`released/samples-${release}/${name}.jsonl`), 'utf8');
    const newTracks: string[] = [];
    const onStored = (location: string, kind: string, id: string) => {
      if (kind === 'Track' && !stored.includes(`"${id}"`)) newTracks.push(location);
    };
    await load(sample(name), { onStored });
    // The release refused this row.
    expect([name, newTracks]).toEqual([name, name === 'artist-in-title.nml' ? ['line 4, item 2'] : []]);
  }
});

it.each(['albums.jsonl', 'albums.csv'])("the second release's export %s opens whole", async (name) => {
  expect(await load(fixture(`released/${name}`))).toMatchObject({ tracks: { added: 8 }, refused: 0 });
  expect(await listing(catalog)).toContain('Moth Radio | Pim, The Welder + Fenn & Gorse | Arc Light');
});

describe('--regroup', () => {
  const [DAX, ORLA, PIM] = ['Dax Morrow', 'Orla Venn', 'Pim Harrow'];

  it.each([
    [
      'sampler-without-album-artist.xml',
      [DAX, ORLA, PIM],
      [`Greatest Hits | ${DAX} | 1`, `Greatest Hits | ${ORLA} | 1`, 'Gull Works Vol. 2 | - | 3'],
    ],
    ['duo-album.csv', [DAX, ORLA], [`Two Lanterns | ${DAX} | 3`]],
    [
      'several-guests.csv',
      [DAX, ORLA, PIM],
      [`Arc Light | ${DAX} | 1`, `Low Tide Maps | ${ORLA} | 2`, `Tin Orchard | ${PIM} | 1`],
    ],
    ['namesake-albums.csv', ['Pale Anvil'], Array(2).fill('Pale Anvil | Pale Anvil | 2')],
    ['various-artists-ru.xml', [DAX, ORLA], ['Gull Works Sampler | - | 2']],
    [
      'look-alike-signs.csv',
      ["Pim's Orchard", 'Venn-Morrow'],
      ["Arc Light | Pim's Orchard | 2", 'Low Tide Maps | Venn-Morrow | 3'],
    ],
    ['ft-without-dot.csv', [DAX, ORLA], []],
  ])('mends %s once, and keeps the ids', async (name, artists, albums) => {
    await restore(name);
    const { ids } = await outline();
    await load(sample(name), { regroup: true });
    expect(await outline()).toEqual({ artists, albums, ids });
    expect((await load(sample(name), { regroup: true })).regrouped).toMatchObject({ tracks: 0, spared: 0 });
  });

  it('does what --update does not, and lists it', async () => {
    await restore('guest-on-album.xml');
    const before = await contentsOf(catalog);
    await load(sample('guest-on-album.xml'), { update: true });
    expect(await contentsOf(catalog)).toEqual(before);
    const { stdout } = await command(
      'import',
      sample('guest-on-album.xml'),
      '--regroup',
      '--outputs',
      catalog.outputsFile,
    );
    expect(stdout).toContain(
      'Moved "Wick" from "Orla Venn, Dax Morrow" to "Orla Venn", "Dax Morrow", and from the album',
    );
    expect(stdout).toContain('Deleted the artist "Orla Venn & Pim Harrow", which was left empty.');
    expect(stdout).toContain('Regrouped 2 tracks, and deleted 2 albums and 2 artists.');
  });

  it.each([
    ['Track', { genre: 'Dub' }, (track: any) => track.id],
    ['Artist', { bio: 'A duo.' }, (track: any) => track.artist.id],
  ])('leaves a track alone when the %s was edited', async (kind, change, idOf) => {
    await restore('guest-on-album.xml');
    const wick = async () => (await contentsOf(catalog)).tracks.find(({ title }) => title === 'Wick');
    await edit(kind, { id: idOf(await wick()), ...change });
    const before = await wick();
    expect((await load(sample('guest-on-album.xml'), { regroup: true })).regrouped).toMatchObject({
      tracks: 1,
      spared: 1,
    });
    expect(await wick()).toEqual(before);
  });

  it('keeps a piece that was edited, and one to which someone added a track', async () => {
    await restore('sampler-without-album-artist.xml');
    const [edited, used] = (await contentsOf(catalog)).albums.filter(({ title }) => title.startsWith('Gull'));
    await edit('Album', { id: edited.id, recordLabel: 'Tern' });
    await create(catalog, 'Track', { title: 'Mine', duration: 1, artistId: used.artist.id, albumId: used.id });
    const { regrouped } = await load(sample('sampler-without-album-artist.xml'), { regroup: true });
    expect(regrouped).toEqual({ tracks: 2, spared: 1, deletedAlbums: 1, deletedArtists: 0 });
  });
});
