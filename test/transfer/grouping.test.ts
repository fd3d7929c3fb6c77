import { describe, expect, it } from 'vitest';
import { command } from '../support/command.js';
import { fileWith, read, valuesOf, withColumn } from './files.js';

const [ONE, TWO] = ['ZZAAA2000001', 'ZZAAA2000002'];

describe('rows of one song', () => {
  const song = (...rows: string[]) =>
    ['Title,Artist,Length,ISRC,Explicit,Track,Version', ...rows.map((row) => `Song,Ash,${row}`)].join('\n');

  it.each([
    ['ISRC', `9,${ONE},,,`, `9,${TWO},,,`],
    ['explicit', `9,${ONE},yes,,`, `9,${ONE},no,,`],
    ['version', '9,,,,', '9,,,,Live'],
    ['duration', '9,,,,', '8,,,,'],
    ['track number', ',,,3,', ',,,7,'],
  ])('are two tracks when they differ in %s', async (_, ...rows) => {
    expect((await read(song(...rows))).rows).toHaveLength(2);
  });

  it.each([
    [`9,${ONE},,,`, ',,,,'],
    [',,,,', `9,${ONE},,,`],
    ['9,,,,', `,zz-aaa-20-00001,,,`],
    [`9,${ONE},,,`, `8,${ONE},,,`],
  ])('%s and %s are one track, which has what either has', async (...rows) => {
    expect(await read(song(...rows))).toMatchObject({
      rows: [{ duration: 9, isrc: ONE }],
      merged: ['line 3: it is the same track as line 2'],
    });
  });

  it('are not joined by a row that agrees with both', async () => {
    expect(await valuesOf('duration', song(',,,,', '9,,,,', '8,,,,'))).toEqual([9, 8]);
  });

  it('are told from their repeats, however many there are', async () => {
    const rows = Array.from({ length: 300 }, (_, index) => `${index + 1},,,,`);
    expect((await read(song(...rows, ...rows))).rows).toHaveLength(300);
  });

  it('are all named by --dry-run --all', async () => {
    const { stderr } = await command('import', fileWith(song(...Array(30).fill('9,,,,'))), '--dry-run', '--all');
    expect(stderr.match(/^Merged line \d+: it is the same track as line 2\.$/gm)).toHaveLength(29);
  });
});

describe('albums', () => {
  async function albumsIn(file: string) {
    const { stdout } = await command('import', fileWith(file), '--dry-run');
    return { count: Number(/has (\d+) album/.exec(stdout)?.[1]), artists: await valuesOf('albumArtist', file) };
  }
  const hits = (header: string, first: string, second = first) =>
    `Title,Artist,Album,${header}\nOne,Ash,Hits,${first}\nTwo,Elm,Hits,${second}`;

  it.each([
    ['a name alone', hits('Rating', '5'), 2, ['Ash', 'Elm']],
    ['an album artist', hits('Album Artist', 'Oak feat. Yew'), 1, ['Oak', 'Oak']],
    ['Various Artists', hits('Album Artist', 'Various Artists'), 1, [null, null]],
    ['a compilation flag', hits('Compilation', '1'), 1, [null, null]],
    ['an id', hits('Album URI', 'spotify:album:a1', 'a1'), 1, [null, null]],
    ['an id and an artist on every track', hits('album_id', 'a1').replace('Ash', 'Ash ft. Elm'), 1, ['Elm', 'Elm']],
    ['two ids', hits('album_id', 'a1', 'a2').replace('Elm', 'Ash'), 2, ['Ash', 'Ash']],
    ['barcodes that a spreadsheet has rounded', hits('UPC', '6.02E+11'), 2, ['Ash', 'Elm']],
  ])('with %s', async (_, file, count, artists) => {
    expect(await albumsIn(file)).toEqual({ count, artists });
  });

  it('take their date, cover and label from any of their rows', async () => {
    const { rows } = await read(
      'Title,Artist,Album,Year,Label,picture\nOne,Ash,Hits,1990,,\nTwo,Ash,Hits,1994,Gull,https://example.com/a.png',
    );
    expect(rows[0]).toMatchObject({
      releaseDate: '1990',
      albumReleaseDate: '1994',
      albumRecordLabel: 'Gull',
      albumImageUrl: 'https://example.com/a.png',
    });
  });

  it("are read from Spotify's objects", async () => {
    const album = {
      id: 'a1',
      name: 'Hits',
      album_type: 'compilation',
      artists: [{ name: 'Oak' }, { name: 'Yew' }],
      images: [{ url: 'https://example.com/a.png' }],
    };
    const track = {
      name: 'One',
      artists: [{ name: 'Ash' }],
      album,
      disc_number: 2,
      track_number: 7,
      explicit: false,
      track: true,
      external_ids: { isrc: ONE },
    };
    expect(await read(JSON.stringify({ items: [{ track }] }))).toMatchObject({
      rows: [
        {
          title: 'One',
          albumArtist: 'Oak',
          albumImageUrl: album.images[0].url,
          discNumber: 2,
          trackNumber: 7,
          explicit: false,
          isrc: ONE,
        },
      ],
      warnings: [],
    });
  });

  it.each([
    'Album,Artist,Year\nHits,Ash,1994',
    'Title,Artist,Format\nHits,Ash,2xLP',
    JSON.stringify({ albums: [{ name: 'Hits', artists: [{ name: 'Ash' }] }] }),
  ])('are the rows of %j', async (file) => {
    expect((await read(file)).rows).toMatchObject([{ albumTitle: 'Hits', albumArtist: 'Ash' }]);
  });

  it('are not the rows of a list whose titles have an unknown header', async () => {
    await expect(read('Work,Album,Artist\nOne,Hits,Ash')).rejects.toThrow('no column for title');
    await expect(read('Lied,Album,Artist\nOne,Hits,Ash\nTwo,Hits,Ash')).rejects.toThrow('no column for title');
  });

  it.each(['Song,Artist,Format\nOne,Ash,CD', 'Title,Artist,release_id,Length\nOne,Ash,1,9'])(
    'are not the rows of %j',
    async (file) => {
      expect(await valuesOf('title', file)).toEqual(['One']);
    },
  );

  it.each(['2.014', '2.014E+03'])('are dated by a year that a spreadsheet wrote as %s', async (year) => {
    expect(await valuesOf('albumReleaseDate', `Album;Artist;Released\nHits;Ash;${year}`)).toEqual(['2014']);
  });

  it('are the rows, or not, as the user says', async () => {
    expect((await read('Title,Artist\nHits,Ash', { rows: 'albums' })).rows).toMatchObject([{ albumTitle: 'Hits' }]);
    expect((await read('Title,Artist,Format\nHits,Ash,LP', { rows: 'tracks' })).rows).toMatchObject([
      { title: 'Hits' },
    ]);
  });

  it('number their tracks as tags do', async () => {
    const file = withColumn('Track', ['7', '07/10', '7 of 10', '0', 'A1', '1000']);
    expect(await valuesOf('trackNumber', file)).toEqual([7, 7, 7, undefined, 1, undefined]);
    expect((await read(file)).warnings).toHaveLength(1);
  });
});
