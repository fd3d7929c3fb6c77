import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { read, valuesOf, withColumn } from './files.js';

const HEADER = 'title,artist,album,duration\n';

describe('a bad row', () => {
  it.each([
    ['no title', ',Band,Album,10', 'title is missing'],
    ['no artist', 'Song,,Album,10', 'artist is missing'],
    ['too long a title', `${'x'.repeat(501)},Band,Album,10`, 'too long .keep it to 500 characters'],
    ['a spreadsheet error for a title', '#NAME?,Band,Album,10', 'spreadsheet error'],
    ['NA for title and artist', 'NA,NA,NA,10', 'missing value'],
    ['an unquoted separator', 'Wait, Here,Band,Album,10', 'it has 5 cells, and the header 4'],
    ['an unquoted separator and an empty last cell', 'Wait, Here,Band,Album,', 'it has 5 cells'],
    ['a quote that is never closed', '"Song,Band,Album,10', 'a quote opens and is not closed'],
  ])('with %s is refused by its line, and the rest go on', async (_, row, reason) => {
    const { rows, refused } = await read(`${HEADER}"Two\r\nLines",Band,,1\n${row}\n"Last, One",Band,,2\n`);
    expect(rows.map(({ title }) => title)).toEqual(['Two\nLines', 'Last, One']);
    expect(refused).toEqual([expect.stringMatching(new RegExp(`^line 4: .*${reason}`))]);
  });

  it('does not swallow the rows between two stray quotes', async () => {
    const { rows, refused } = await read(`${HEADER}"One,Band,,1\nTwo,Band,,2\nMix 12",Band,,3\n`);
    expect(rows.map(({ title }) => title)).toEqual(['Two', 'Mix 12"']);
    expect(refused).toHaveLength(1);
  });

  it('is refused when a missing cell has moved the others', async () => {
    const { refused } = await read('title,artist,duration,genre\nOne,Band,1,Pop\nTwo,200,Pop\n');
    expect(refused).toEqual([expect.stringContaining('A cell may be missing')]);
  });

  it('is not taken for a footer because it comes last', async () => {
    expect((await read(`${HEADER}One,Band,,1\nSource of Light,,Album,2\n`)).refused).toEqual([
      'line 3: artist is missing',
    ]);
  });

  it('loses only the value when an optional cell is junk', async () => {
    const { rows, warnings } = await read('title,artist,duration,year,genre\nSong,Band,soon,1998-02-30,#REF!');
    expect(rows).toMatchObject([{ title: 'Song', duration: 0, releaseDate: null, genre: null }]);
    expect(warnings).toHaveLength(3);
  });
});

describe('text', () => {
  it('counts an emoji as one character', async () => {
    expect(await valuesOf('title', `${HEADER}${'🎵'.repeat(500)},Band,,1`)).toHaveLength(1);
  });

  it('keeps titles that look like something else', async () => {
    const titles = [
      'NA',
      'Total',
      "'39",
      "'Round Midnight",
      '007',
      '#1',
      '[untitled]',
      'NÃO',
      'CAFÉ’S',
      'AMANHÃ…夜',
      'Title',
    ];
    expect(await valuesOf('title', HEADER + titles.map((title) => `${title},Band,,1\n`).join(''))).toEqual(titles);
  });

  it('removes the guards that other programs put on formulas and numbers', async () => {
    expect(await valuesOf('title', `${HEADER}'=1+1,Band,,1\n="007",Band,,1`)).toEqual(['=1+1', '007']);
  });

  it('keeps the quotes in tab-separated text that does not quote', async () => {
    const file = 'Name\tArtist\n"Heroes"\tBand\n"Open\tBand\n"Hi" Again\tBand\n';
    expect(await valuesOf('title', file)).toEqual(['"Heroes"', '"Open', '"Hi" Again']);
    expect(await valuesOf('title', 'Name\tArtist\n"Heroes"\tBand', { quotes: true })).toEqual(['Heroes']);
  });

  it('treats rows as one only when title, artist, album and duration are equal', async () => {
    const file = `${HEADER}Song,Band,A,1\nSong,BAND,A,1\nSong,Band,A,2\nSong,Band,B,1\nSong,Bänd,A,1\nSong,Band!,A,1`;
    expect(await valuesOf('artist', file)).toEqual(['Band', 'Band', 'Band', 'Bänd', 'Band!']);
  });

  it('takes the first of a list of genres, and no code for a name', async () => {
    const cells = ['folk, rock', '[]', "['dub', 'ska']", 'NA', 'R&B/Soul', '(17)Rock', '(17)', '80s'];
    expect(await valuesOf('genre', withColumn('Genre', cells))).toEqual([
      'folk',
      null,
      'dub',
      null,
      'R&B/Soul',
      'Rock',
      null,
      '80s',
    ]);
  });
});

describe('a file that is not a catalog', () => {
  it.each<[string, string | Buffer, string]>([
    ['nothing', ' \n', 'It is empty'],
    [
      'other columns',
      'date,amount\n2024-01-01,5',
      'no column for title or artist. The headers in line 1 are "date", "amount"',
    ],
    [
      'two tables',
      `${HEADER}One,Band,,1\n\nartist,title\nBand,Two`,
      'second table, with other columns, starts at line 4',
    ],
    ['other XML', '<?xml version="1.0"?><!-- <NML> --><orders/>', 'XML whose root element is "orders"'],
    ['a web page', '<!DOCTYPE html><html></html>', 'an HTML page'],
    ['a PLS playlist', '[playlist]\nFile1=a.mp3', 'PLS'],
    ['a cue sheet', 'FILE "a.wav" WAVE\n  TRACK 01 AUDIO\n', 'cue sheet'],
    ['a database', 'SQLite format 3\0', 'SQLite'],
    ['a song', 'ID3\x04\0\0', 'audio file'],
    ['an M3U playlist', '#EXTM3U\n', 'M3U'],
    ['half a gzip file', gzipSync(HEADER).subarray(0, 20), 'gzip data is damaged or cut short'],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae10000', 'hex'), '.xls workbook'],
    ['a broken zip', 'PK\x03\x04 and no more', 'no readable xlsx'],
    ['binary data', Buffer.from(Array.from({ length: 2000 }, (_, index) => (index * 37 + 11) % 256)), 'not text'],
    ['one endless line', 'x'.repeat(1_100_000), 'line 1 is longer than the limit of 1,000,000 characters'],
    ['an endless row', `${HEADER}One,Band,,1\n${'x'.repeat(1_100_000)}`, 'line 3 is longer than the limit'],
    ['an endless JSON value', `[{"title":"${'x'.repeat(1_100_000)}"}]`, 'longer than the limit'],
  ])('is refused with the cause when it holds %s', async (_, content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });
});
