import { describe, expect, it } from 'vitest';
import { openSource } from '../../lib/transfer/open-source.js';
import { albumIdentity } from '../../lib/transfer/common/identity.js';
import { fileWith, read, valuesOf } from './files.js';

describe('rows with one album title', () => {
  /** A letter for each row's album. Each row is "artist,date,label,number". */
  async function albumsOf(rows: string[]) {
    const lines = rows.map((row, index) => `Song ${index},Hits,${row}`);
    const source = await openSource(fileWith(['Title,Album,Artist,Released,Label,Track', ...lines].join('\n')));
    const albums: string[] = [];
    for await (const entry of source.entries()) if (entry.type === 'track') albums.push(albumIdentity(entry.album!));
    return albums.map((album) => 'abc'[[...new Set(albums)].indexOf(album)]).join('');
  }

  it.each([
    ['a chain of shared artists', 'aaa', ['Ash,,,', 'Oak,,,', 'Ash ft. Oak,,,']],
    ['a full date', 'aa', ['Ash,2019-05-02,,', 'Elm,2019-05-02,,']],
    ['a full date and two labels', 'ab', ['Ash,2019-05-02,Gull,', 'Elm,2019-05-02,Tern,']],
    ['a full date and a repeated number', 'ab', ['Ash,2019-05-02,,1', 'Elm,2019-05-02,,1']],
    ['a bare year', 'ab', ['Ash,2019,,', 'Elm,2019,,']],
    ['a year and a label', 'aa', ['Ash,2019,Gull,', 'Elm,2019,gull,']],
    ['a year and numbers', 'aa', ['Ash,2019,,1', 'Elm,2019,,2']],
    ['the years of a best-of', 'aaa', ['Ash,1980,,1', 'Ash,1990,,2', 'Ash,2003,,3']],
    ['a reissued track', 'aaaa', ['Ash,1980,,1', 'Ash,1980,,2', 'Ash,1980,,3', 'Ash,2003,,3']],
    ['two years with the same numbers', 'abab', ['Ash,1980,,1', 'Ash,2003,,1', 'Ash,1980,,2', 'Ash,2003,,2']],
    ['two samplers of one year', 'aabb', ['Ash,2019,Gull,1', 'Elm,2019,Gull,2', 'Oak,2019,Tern,1', 'Yew,2019,Tern,2']],
  ])('and %s are the albums %s', async (_, albums, rows) => {
    expect(await albumsOf(rows)).toBe(albums);
  });

  it('do not count a repeated row as a repeated number', async () => {
    const file = 'Title,Artist,Album,Year,Track\nOne,Ash,Hits,1980,1\nOne,Ash,Hits,2003,1\nTwo,Ash,Hits,1980,2';
    expect(await valuesOf('albumReleaseDate', file)).toEqual(['2003', '2003']);
  });

  it('number the sides of a set that starts again on each record', async () => {
    const file =
      'Title,Artist,Disc,Position\nOne,Ash,1,a1\nTwo,Ash,1,A10\nThree,Ash,1,B1\nFour,Ash,2,A1\nFive,Ash,2,D2';
    const { rows } = await read(file);
    expect(rows.map((row) => `${row.discNumber}.${row.trackNumber}`)).toEqual(['1.1', '1.10', '2.1', '3.1', '4.2']);
  });

  it('have no number where several are 0', async () => {
    const file = 'Title,Artist,Album,Track\nOne,Ash,Hits,0\nTwo,Ash,Hits,0\nThree,Ash,Hits,3';
    expect(await valuesOf('trackNumber', file)).toEqual([undefined, undefined, 3]);
  });
});

describe('the first of these credits', () => {
  it.each([
    [['林小舟、周未晴,'], '林小舟 + 周未晴'],
    [['50 Ft Ash,'], '50 Ft Ash'],
    [['Small Feat FT Elm,'], 'Small Feat + Elm'],
    [['Ash & Elm,', 'Ash,', 'Elm,'], 'Ash + Elm'],
    [['"Ash, Elm & Oak",', 'Ash,', 'Elm & Oak,'], 'Ash + Elm & Oak'],
    [['Ash & The Elms,Hits', 'Ash,Solo'], 'Ash & The Elms'],
    [['Ash & The Elms,Hits', 'Ash,Hits', 'Oak,Hits'], 'Ash & The Elms'],
    [['"Ash, Jr.",Hits', 'Ash,Hits'], 'Ash, Jr.'],
    [['"Ash, Yew, Elm & Oak",Hits', 'Ash,Hits'], 'Ash + Yew + Elm & Oak'],
    [['Ash & Elm,Hits', 'Ash & Oak,Hits'], 'Ash + Elm'],
    [['Ash & Elm,Hits', 'Ash & Elm & Oak,Hits'], 'Ash & Elm'],
    [['"Ash,Elm",'], 'Ash,Elm'],
  ])('%j is %s', async (rows, names) => {
    const file = ['Title,Artist,Album', ...rows.map((row, index) => `Song ${index},${row}`)].join('\n');
    const [{ artist, featuredArtists = [] }] = (await read(file)).rows as any[];
    expect([artist, ...featuredArtists].join(' + ')).toBe(names);
  });
});

it.each([
  ['01 - Ash - One - Gull', 'Ash', 'One - Gull'],
  ['3. Ash – One', 'Ash', 'One'],
  ['50 Ashes - One', '50 Ashes', 'One'],
  ['01 - One', undefined, undefined],
  ['One - Live', undefined, undefined],
])('the title %s of a row without an artist gives %s and %s', async (cell, artist, title) => {
  const [row] = (await read(`Title,Artist\n${cell},`)).rows;
  expect([row?.artist, row?.title]).toEqual([artist, title]);
});

it.each([
  'Track URI,Track Name,Artist Name(s)\nspotify:episode:e1,On Tides,Harbour Talk',
  '<plist><dict><dict><dict><key>Name</key><string>On Tides</string><key>Podcast</key><true/></dict></dict></dict></plist>',
])('a podcast in %j is a note', async (file) => {
  expect(await read(file)).toMatchObject({ rows: [], refused: [], skipped: [expect.stringContaining('podcast')] });
});
