import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { command } from '../support/command.js';
import { fileWith, fixture, read, readPath } from './files.js';

const sample = (name: string) => fixture(`samples/${name}`);

/** Title, credits, album and the album's artist. */
function lineOf({ title, artist, featuredArtists = [], album, albumTitle = album, albumArtist }: any) {
  const credits = [artist, ...featuredArtists].filter(Boolean).join(' + ');
  return [title, credits, albumTitle && `${albumTitle} (${albumArtist ?? 'nobody'})`].filter(Boolean).join(' | ');
}

const MAPS = 'Low Tide Maps (Orla Venn)';

const EXPECTED: Record<string, { albums: number; rows: string[] }> = {
  'sampler-without-album-artist.xml': {
    albums: 3,
    rows: [
      'Salt Stair | Orla Venn | Gull Works Vol. 2 (nobody)',
      'Wick | Dax Morrow | Gull Works Vol. 2 (nobody)',
      'Kite Ledger | Pim Harrow | Gull Works Vol. 2 (nobody)',
      'Moth Radio | Orla Venn | Greatest Hits (Orla Venn)',
      'Glass Ferry | Dax Morrow | Greatest Hits (Dax Morrow)',
    ],
  },
  'duo-album.csv': {
    albums: 1,
    rows: [
      'Salt Stair | Orla Venn + Dax Morrow | Two Lanterns (Dax Morrow)',
      'Wick | Dax Morrow + Orla Venn | Two Lanterns (Dax Morrow)',
      'Kite Ledger | Dax Morrow | Two Lanterns (Dax Morrow)',
    ],
  },
  'guest-on-album.xml': {
    albums: 2,
    rows: [
      `Salt Stair | Orla Venn | ${MAPS}`,
      `Wick | Orla Venn + Dax Morrow | ${MAPS}`,
      `Kite Ledger | Orla Venn + Pim Harrow | ${MAPS}`,
      'Moth Radio | Ash, Reed & Flint | Arc Light (Ash, Reed & Flint)',
    ],
  },
  'namesake-albums.csv': {
    albums: 2,
    rows: ['Cinder', 'Bellows', 'Quench', 'Temper'].map((title) => `${title} | Pale Anvil | Pale Anvil (Pale Anvil)`),
  },
  'various-artists-ru.xml': {
    albums: 1,
    rows: ['Salt Stair | Orla Venn | Gull Works Sampler (nobody)', 'Wick | Dax Morrow | Gull Works Sampler (nobody)'],
  },
  'flagged-best-of.csv': {
    albums: 1,
    rows: ['Salt Stair', 'Wick'].map((title) => `${title} | Orla Venn | The Lantern Years (Orla Venn)`),
  },
  'look-alike-signs.csv': {
    albums: 2,
    rows: [
      ...['Salt Stair', 'Wick', 'Kite Ledger'].map((title) => `${title} | Venn-Morrow | Low Tide Maps (Venn-Morrow)`),
      ...['Moth Radio', 'Glass Ferry'].map((title) => `${title} | Pim's Orchard | Arc Light (Pim's Orchard)`),
    ],
  },
  'registrar-sheet.csv': { albums: 0, rows: ['Salt Stair | Orla Venn', 'Wick | Orla Venn'] },
  'several-guests.csv': {
    albums: 3,
    rows: [
      `Salt Stair | Orla Venn + Dax Morrow + Pim Harrow | ${MAPS}`,
      `Wick | Orla Venn + Dax Morrow | ${MAPS}`,
      'Kite Ledger | Dax Morrow | Arc Light (Dax Morrow)',
      'Moth Radio | Pim Harrow | Tin Orchard (Pim Harrow)',
    ],
  },
  'ft-without-dot.csv': {
    albums: 0,
    rows: ['Salt Stair', 'Wick', 'Kite Ledger'].map((title) => `${title} | Orla Venn + Dax Morrow`),
  },
  'bare-commas.csv': {
    albums: 2,
    rows: [
      `Salt Stair | Orla Venn | ${MAPS}`,
      `Wick | Orla Venn + Dax Morrow | ${MAPS}`,
      'Kite Ledger | Pim, The Welder | Arc Light (Pim, The Welder)',
    ],
  },
  'artist-in-title.nml': { albums: 0, rows: ['Salt Stair | Orla Venn', 'Wick (Dub) | Dax Morrow'] },
  'year-and-mix.nml': {
    albums: 0,
    rows: ['Salt Stair | Orla Venn', 'Wick (Dub Mix) | Orla Venn', 'Kite Ledger (Original) | Orla Venn'],
  },
  'saved-albums-and-artists.csv': {
    albums: 2,
    rows: [`Salt Stair | Orla Venn | ${MAPS}`, 'Arc Light (Dax Morrow)', 'Pim Harrow'],
  },
  'headers-zh.csv': { albums: 1, rows: ['盐梯 | 林小舟 | 退潮地图 (林小舟)', '灯芯 | 林小舟'] },
  'history-with-podcast.json': { albums: 1, rows: [`Salt Stair | Orla Venn | ${MAPS}`] },
  'playlists.zip': {
    albums: 2,
    rows: [`Salt Stair | Orla Venn | ${MAPS}`, 'Wick | Dax Morrow | Arc Light (Dax Morrow)'],
  },
  'apple-playlists.xml': { albums: 0, rows: ['Salt Stair | Orla Venn', 'Wick | Dax Morrow'] },
};

describe.each(Object.entries(EXPECTED))('%s', (name, { albums, rows }) => {
  it('gives its rows and albums', async () => {
    const reading = await readPath(sample(name));
    expect(reading.rows.map(lineOf)).toEqual(rows);
    expect(reading.warnings).toEqual(name.startsWith('saved') ? [expect.stringContaining('is not an ISRC')] : []);
    const { code, stdout } = await command('import', sample(name), '--dry-run');
    expect(Number(/has (\d+) album/.exec(stdout)?.[1] ?? 0)).toBe(albums);
    expect(code).toBe(name === 'artist-in-title.nml' ? 2 : 0);
  });

  it.skipIf(name.endsWith('.zip'))('gives the same with gzip, in UTF-16 and with Windows line ends', async () => {
    const text = readFileSync(sample(name), 'utf8');
    for (const content of [gzipSync(text), Buffer.from(`\ufeff${text}`, 'utf16le'), text.replace(/\r?\n/g, '\r\n')])
      expect((await read(content)).rows.map(lineOf)).toEqual(rows);
  });
});

it('every sample has a test here or in regroup.test.ts', () => {
  const tests = ['samples', 'regroup'].map((name) => readFileSync(new URL(`${name}.test.ts`, import.meta.url), 'utf8'));
  expect(readdirSync(sample('')).filter((name) => !tests.some((text) => text.includes(name)))).toEqual([]);
});

it('a translated Various Artists on one track is no artist', async () => {
  const text = readFileSync(sample('various-artists-ru.xml'), 'utf8').replace(/<key>2<\/key>.*\n/, '');
  expect((await read(text)).rows.map(lineOf)).toEqual(['Salt Stair | Orla Venn | Gull Works Sampler (nobody)']);
});

it("Traktor's first of January is a bare year", async () => {
  expect((await readPath(sample('year-and-mix.nml'))).rows[0].releaseDate).toBe('2001');
});

it('a release whose tracks name no artist is refused with the flag that reads it', async () => {
  await expect(readPath(sample('one-release.json'))).rejects.toThrow('--artist NAME');
  const { rows } = await readPath(sample('one-release.json'), { artist: 'Orla Venn' });
  expect(rows.map(lineOf)).toEqual(['Salt Stair | Orla Venn', 'Wick | Orla Venn']);
});

it('a list with an unknown column of titles is not taken for albums', async () => {
  const { code, stderr } = await command(
    'import',
    fileWith('Kappale,Artist,Album\nOne,Ash,Hits\nTwo,Ash,'),
    '--dry-run',
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/--column title=HEADER.*--rows albums/);
});

it.each([
  [
    'artist-in-title.nml',
    /1 title, such as "Dax Morrow - Wick \(Dub\)", was read.*Refused 1 row without an artist. --artist/s,
  ],
  ['guest-on-album.xml', /2 credits, such as "Orla Venn, Dax Morrow", were split.*--no-split/s],
  ['sampler-without-album-artist.xml', /1 album title, such as "Gull Works Vol. 2", was taken for one album/],
  ['namesake-albums.csv', /1 album title, such as "Pale Anvil", was split/],
  ['history-with-podcast.json', /Skipped 1 row/],
  ['apple-playlists.xml', /The file has 2 playlists and 1 like.*--listener/],
])('the summary of %s says what was guessed or left', async (name, pattern) => {
  expect((await command('import', sample(name), '--dry-run')).stdout).toMatch(pattern);
});

it.each(['guest-on-album.xml', 'several-guests.csv', 'bare-commas.csv', 'ft-without-dot.csv'])(
  'no credit of %s is split with noSplit',
  async (name) => {
    const { rows } = await readPath(sample(name), { noSplit: true });
    expect(rows.length).toBeGreaterThan(2);
    expect(rows.filter((row) => row.featuredArtists)).toEqual([]);
  },
);
