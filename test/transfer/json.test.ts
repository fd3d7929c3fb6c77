import { describe, expect, it } from 'vitest';
import { read, valuesOf } from './files.js';

const SONG = { title: 'Song', artist: 'Band', album: 'Record' };
const NAMES = { trackName: 'Song', artistName: 'Band', albumName: 'Record' };

describe('JSON', () => {
  it.each([
    [
      'a library',
      { albums: [{ artist: 'Band', album: 'Other' }], tracks: [{ artist: 'Band', album: 'Record', track: 'Song' }] },
    ],
    [
      'playlists',
      {
        playlists: [
          { name: 'Empty', items: [] },
          { name: 'Mix', items: [{ track: NAMES, episode: null }] },
        ],
      },
    ],
    ['a listening history', [{ endTime: '2024-01-01 10:00', ...NAMES, msPlayed: 1200 }]],
    [
      'nested objects',
      {
        items: [{ track: { name: 'Song', artists: [{ name: 'Band' }, { name: 'Guest' }], album: { name: 'Record' } } }],
      },
    ],
    ['albums with their tracks', [{ title: 'Record', artist: 'Band', tracks: [SONG] }]],
    ['one track', SONG],
  ])('gives the tracks in %s', async (_, document) => {
    expect((await read(JSON.stringify(document))).rows).toMatchObject([{ ...SONG, duration: 0 }]);
  });

  it('says which other lists of tracks it did not read', async () => {
    expect((await read(JSON.stringify({ tracks: [SONG], banned: [SONG] }))).notes).toContain('not read: "$.banned.*"');
  });

  it('does not take albums for tracks', async () => {
    const { refused } = await read(JSON.stringify([{ title: 'Record', artist: 'Band', tracks: ['Song'] }]));
    expect(refused).toEqual([expect.stringContaining('an album or playlist')]);
  });

  it('does not take a list of titles for one track', async () => {
    const { refused } = await read('{"title": ["One", "Two"], "artist": ["Ash", "Elm"]}');
    expect(refused).toEqual([expect.stringContaining('a list of titles')]);
  });

  it('finds a key that first appears late, or in another case', async () => {
    const tracks = [...Array.from({ length: 1500 }, () => SONG), { Title: 1984, artist: 'Band', genre: 'Pop' }];
    expect((await read(JSON.stringify(tracks))).rows[1]).toMatchObject({ title: '1984', genre: 'Pop' });
  });

  it('refuses an item by the line where it starts', async () => {
    const { refused } = await read(JSON.stringify([SONG, { artist: 'Band' }, 7], null, 2));
    expect(refused).toEqual(['line 7, item 2: title is missing', 'line 10, item 3: it is not a JSON object']);
  });

  it('is refused whole when its syntax is broken', async () => {
    const text = JSON.stringify([SONG, SONG], null, 2);
    await expect(read(text.replace('},', '}'))).rejects.toThrow('not valid JSON at line 7');
    await expect(read(text.slice(0, -10))).rejects.toThrow('cut short');
  });

  it('is refused when it is about something else', async () => {
    await expect(read('{"name": "app", "version": "1.0.0"}')).rejects.toThrow('no column for artist');
  });
});

describe('JSON Lines', () => {
  it('loses only a broken line, even the first', async () => {
    const file = `{"title": "Cut\n${JSON.stringify(SONG)}\n`;
    expect(await valuesOf('title', file)).toEqual(['Song']);
    expect((await read(file)).refused).toEqual([expect.stringMatching(/^line 1: it is not valid JSON/)]);
  });
});

describe('a .jsonl export', () => {
  const ARTIST = { type: 'artist', id: 'a', name: 'Band' };
  const backup = (header: object, ...records: object[]): string =>
    [{ format: 'appsync-music-catalog', version: 1, ...header }, ...records]
      .map((line) => JSON.stringify(line))
      .join('\n');

  it('is refused when its format is newer', async () => {
    await expect(read(backup({ version: 2 }, ARTIST))).rejects.toThrow(/format version 2.*Upgrade/);
  });

  it('is refused when it was reshaped, or has a stray byte', async () => {
    await expect(read(`// Backup\n${backup({}, ARTIST)}`)).rejects.toThrow('first line has been changed');
    const damaged = Buffer.concat([
      Buffer.from(backup({}, { ...ARTIST, name: 'Días' })),
      Buffer.from('\n\xe9', 'latin1'),
    ]);
    await expect(read(damaged)).rejects.toThrow('Line 3 has a byte that is not UTF-8');
  });

  it('is reported when it was cut short', async () => {
    const { refused } = await read(backup({ artists: 1, tracks: 2 }, ARTIST));
    expect(refused).toEqual([expect.stringContaining('announces 3 records, and 1 follow')]);
  });

  it.each([
    [{ id: 'a b' }, 'id is not'],
    [{ name: ' ' }, 'name is null or blank'],
    [{ imageUrl: 'ftp://example.com/a.png' }, 'imageUrl is not a web address'],
    [{ country: 'SE' }, 'no field "country"'],
    [{ type: 'label' }, 'its type'],
  ])('has a record with %j refused', async (change, reason) => {
    expect((await read(backup({}, { ...ARTIST, ...change }))).refused).toEqual([expect.stringContaining(reason)]);
  });
});
