import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { fixture, read, readPath } from './files.js';

const library = (name: string) => fixture(`libraries/${name}`);

const [ORLA, DAX] = ['Orla Venn', 'Dax Morrow'];
const SALT_STAIR = { title: 'Salt Stair', artist: 'Fenn & Gorse', album: 'Low Tide Maps', duration: 201 };
const TRANSLATED = [
  { title: 'Salt Stair', artist: ORLA, album: 'Low Tide Maps', releaseDate: '2014-05-02', duration: 201 },
  { title: 'Wick', artist: DAX, album: 'Arc Light', releaseDate: '2016', duration: 175 },
];
const by = (artist: string, ...guests: string[]) => ({
  artist,
  featuredArtists: guests.length > 0 ? guests : undefined,
});

const EXPECTED: Record<string, object[]> = {
  'comma-credits.csv': [by(ORLA), by(ORLA, DAX), by('Pim, The Welder'), by('Pim, The Welder', 'Fenn & Gorse')],
  'joined-credits.csv': [
    by(ORLA),
    by(ORLA, DAX),
    by(ORLA, DAX),
    by(ORLA, 'Dax Morrow & Lio Brandt'),
    by('Ash, Reed & Flint'),
  ],
  'numbered-artists.csv': [by(ORLA), by(ORLA, DAX)],
  'inner-quotes.csv': ['Salt Stair', 'Tin Orchard (12" Mix)', 'Wick (From "Night Ferry")', 'Suite, Part 2: "Dawn"'].map(
    (title) => ({ title }),
  ),
  'record-collection.csv': [
    {
      title: undefined,
      albumTitle: 'Low Tide Maps',
      albumArtist: ORLA,
      albumReleaseDate: '2014',
      albumRecordLabel: 'Gull Works',
    },
    { title: undefined, albumTitle: 'Arc Light', albumArtist: DAX },
  ],
  'explicit-and-clean.csv': [
    { explicit: true, isrc: 'ZZAAA2000001' },
    { explicit: false, isrc: 'ZZAAA2000002' },
  ],
  'headers-fr.csv': TRANSLATED,
  'headers-ja.csv': TRANSLATED,
  'apple-library.xml': [{ ...SALT_STAIR, releaseDate: '2014-05-02', explicit: true }],
  'traktor.nml': [{ ...SALT_STAIR, releaseDate: '2014-05-02' }],
  'rekordbox.xml': [{ ...SALT_STAIR, releaseDate: null }],
  'list.xspf': [SALT_STAIR],
  'genre-lists.csv': ['Folk', 'Folk', 'Folk/Country', null].map((genre) => ({ genre })),
  'label-sampler.csv': [ORLA, DAX].map((artist) => ({ artist, album: 'Gull Works Sampler', albumArtist: null })),
  'label-versions.csv': [{ title: 'Wick (Original Mix)' }, { title: 'Wick (Instrumental)' }],
  'dj-history.csv': [{ title: 'Salt Stair', artist: ORLA }],
};

describe.each(Object.entries(EXPECTED))('%s', (name, expected) => {
  it('gives its rows', async () => {
    const { rows, refused, warnings } = await readPath(library(name));
    expect(rows.map((row) => ({ title: undefined, featuredArtists: undefined, ...row }))).toMatchObject(expected);
    expect(refused).toEqual([]);
    expect(warnings).toEqual(name === 'genre-lists.csv' ? [expect.stringContaining('line 5: genre "137"')] : []);
  });

  it('gives the same with gzip, in UTF-16 and with Windows line ends', async () => {
    const { rows } = await readPath(library(name));
    const text = readFileSync(library(name), 'utf8').replace(/^\ufeff/, '');
    for (const content of [gzipSync(text), Buffer.from(`\ufeff${text}`, 'utf16le'), text.replace(/\r?\n/g, '\r\n')]) {
      expect((await read(content)).rows).toEqual(rows);
    }
  });
});

it.each([
  ['paths.m3u8', /M3U playlist.*Export the playlist as CSV/],
  ['fixed-width.txt', /fixed-width text.*Export it as CSV/],
])('%s is refused with its kind and what to export', async (name, message) => {
  await expect(readPath(library(name))).rejects.toThrow(message);
});
