import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { read, valuesOf } from './files.js';

const TRACKS = [
  {
    title: 'Wait, Here',
    artist: 'Ash, Elm & Oak',
    album: 'Low Tide',
    duration: 1412,
    genre: 'Folk',
    releaseDate: '1998-06',
  },
  { title: 'Mañana Café', artist: 'Señal Azul', album: 'Días', duration: 64, genre: null, releaseDate: '2004-11-30' },
  { title: 'Ferry (12" Mix)', artist: 'Östra Kören', album: null, duration: 412, genre: 'Dance', releaseDate: null },
];
const csv = (options = {}): string => stringify(TRACKS, { header: true, ...options });
const CLEAN = csv();
const [HEADER, ...ROWS] = CLEAN.trimEnd().split('\n');

describe('a clean file that is saved another way', () => {
  it.each<[string, string | Buffer]>([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['big-endian UTF-16', iconv.encode(CLEAN, 'utf-16be', { addBOM: true })],
    ['UTF-16 and no mark', iconv.encode(CLEAN, 'utf-16le')],
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['UTF-8 that was opened as Windows-1252', iconv.decode(Buffer.from(CLEAN), 'windows-1252')],
    ['accents as separate characters', CLEAN.normalize('NFD')],
    ['no-break spaces', CLEAN.replaceAll(' ', '\u00a0')],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['bare CR', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends', CLEAN.replace('\n', '\r\n')],
    ['semicolons', csv({ delimiter: ';' })],
    ['a sep= line', `sep=^\n${csv({ delimiter: '^' })}`],
    ['tabs and the quotes of a spreadsheet', csv({ delimiter: '\t', quoted_match: ',' })],
    ['tabs and no quotes', csv({ delimiter: '\t', quote: '' })],
    ['every cell quoted', csv({ quoted: true, quoted_empty: true })],
    ['quotes escaped by a backslash', csv({ escape: '\\' })],
    ['a bare quote', CLEAN.replace('"Ferry (12"" Mix)"', 'Ferry (12" Mix)')],
    ['a space after each separator', csv({ delimiter: ', ', quoted_string: true })],
    ['a separator at the end of each row', `${HEADER}\n${ROWS.join(',\n')},`],
    ['a separator at the end of the header', `${HEADER},\n${ROWS.join('\n')}`],
    ['title rows', `My music, 2024\nArtist:,various\n\n${CLEAN}`],
    ['a row of units', `${HEADER}\n,,,(s),,\n${ROWS.join('\n')}`],
    ['blank rows', `${HEADER}\n\n${ROWS.join('\n,,,,,\n  \n')}\n\n`],
    ['a ruled line', `${HEADER}\n---,---,---,---,---,---\n${ROWS.join('\n')}`],
    ['a row of totals', `${CLEAN}Total,,,1888,,\n`],
    ['a footer', `${CLEAN}\nMade with a tag editor,,,,,\n`],
    ['a second copy appended', `\ufeff${CLEAN}\ufeff${CLEAN}`],
    ['the columns reversed', csv({ columns: Object.keys(TRACKS[0]).reverse() })],
    ['headers in capitals', CLEAN.replace(HEADER, HEADER.toUpperCase())],
    ['JSON', JSON.stringify(TRACKS, null, 2)],
    ['JSON on one line', JSON.stringify(TRACKS)],
    ['JSON in UTF-16', iconv.encode(JSON.stringify(TRACKS), 'utf-16le', { addBOM: true })],
    ['JSON Lines', TRACKS.map((track) => JSON.stringify(track)).join('\r\n')],
    ['JSON objects one after another', TRACKS.map((track) => JSON.stringify(track, null, 2)).join('\n')],
  ])('gives the same tracks with %s', async (_, content) => {
    expect(await read(content)).toMatchObject({ rows: TRACKS, refused: [], warnings: [] });
  });
});

describe('encodings', () => {
  const fileOf = (title: string): string => `title,artist\n${title},Band\n`;

  it.each([
    ['windows-1251', 'Белый мост'],
    ['windows-1250', 'Żółta łódź była'],
    ['shift_jis', '夜のフェリー'],
    ['gbk', '黑夜渡轮'],
    ['euc-kr', '밤의 여객선'],
    ['macintosh', 'Mañana Café'],
  ])('%s is refused until --encoding names it', async (encoding, title) => {
    const bytes = iconv.encode(fileOf(title), encoding);
    await expect(read(bytes)).rejects.toThrow('--encoding');
    expect(await valuesOf('title', bytes, { encoding })).toEqual([title]);
  });

  it('finds a lone Windows-1252 letter far into the file, and shows the guess', async () => {
    const { rows, notes } = await read(
      iconv.encode(`${fileOf('Plain')}${'\n'.repeat(70_000)}Café,Band`, 'windows-1252'),
    );
    expect(rows[1].title).toBe('Café');
    expect(notes).toContain('If "Café" looks wrong, use --encoding');
  });

  it('refuses only the row with a stray byte in a UTF-8 file', async () => {
    const { rows, refused } = await read(
      Buffer.concat([Buffer.from(fileOf('Días')), Buffer.from('Caf\xe9,Band', 'latin1')]),
    );
    expect(rows.map(({ title }) => title)).toEqual(['Días']);
    expect(refused).toEqual([expect.stringMatching(/^line 3: .*damaged character/)]);
  });

  it.each([65_534, 65_535])('reads a character and a CRLF that straddle two chunks, from byte %i', async (offset) => {
    const start = 'title,artist,notes\r\nOne,Band,'.padEnd(offset, 'x');
    expect((await read(`${start}夜\r\nTwo,Band,`)).notes).toContain('UTF-8');
    expect((await read(`${start}\r\n,Band,`)).refused).toEqual(['line 3: title is missing']);
  });
});
