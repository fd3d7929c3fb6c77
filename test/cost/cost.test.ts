// Generates the tables of docs/cost.md. `npm run cost` writes them; `npm test` fails if they are out of date.
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { itemSize } from '../../lib/local/store/item-size.js';
import { useCatalog } from '../support/catalog.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';
import { meter } from './capacity.js';

const PAGE = 'docs/cost.md';
const DOLLARS_PER_MILLION = { request: 4, readUnit: 0.125, writeUnit: 0.625, realTime: 2, minute: 0.08 };
const DOLLARS_PER_GB = 0.25;
const APPS = {
  Small: { tracks: 1e4, reads: 1e6, writes: 1e4, realTime: 1e5, minutes: 1e6 },
  Large: { tracks: 1e7, reads: 5e8, writes: 5e6, realTime: 2e8, minutes: 1e9 },
};

const catalog = useCatalog();
const { write, addArtist, addAlbum, addTrack } = operationsOn(catalog);
const uuid = (name: string) => name.padEnd(36, '-');
const artistId = uuid('a000');
const ARTIST = { name: 'Two Words', bio: 'x'.repeat(300), imageUrl: 'https://example.com/'.padEnd(80, 'x') };
const albumId = uuid('lp000');
const ALBUM = { title: 'Two Words', releaseDate: '2001-02-03', imageUrl: ARTIST.imageUrl, recordLabel: 'Some Label' };
const TRACK = {
  title: 'Three Word Title',
  album: 'An Album Of Some Kind',
  duration: 215,
  genre: 'Rock',
  releaseDate: '2001-02-03',
  albumId,
  discNumber: 1,
  trackNumber: 7,
  isrc: 'GBAAA0100001',
  explicit: false,
  featuredArtistIds: [uuid('a009')],
};
const query = (text: string) => () => catalog.data(text);

const OPERATIONS = {
  '`getTrack`': query(`{ getTrack(id: "${uuid('t000')}") { title } }`),
  '`getTrack` with its artist': query(`{ getTrack(id: "${uuid('t000')}") { artist { name } } }`),
  'A page of 25 tracks': query('{ listTracks { items { title } } }'),
  'The same with their 10 artists': query('{ listTracks { items { artist { name } } } }'),
  'The same with their albums and featured artists too': query(
    '{ listTracks { items { artist { name } featuredArtists { name } albumDetails { title } } } }',
  ),
  'An album with its artist and 10 tracks': query(
    `{ getAlbum(id: "${albumId}") { artist { name } tracks { title } } }`,
  ),
  '`listTracksFeaturing`, 25 tracks': query(`{ listTracksFeaturing(artistId: "${uuid('a009')}") { items { title } } }`),
  '`getTracksByIsrc`, one track': query('{ getTracksByIsrc(isrc: "GBAAA0100050") { title } }'),
  'An artist with its 10 tracks': query(`{ getArtist(id: "${artistId}") { tracks { title } } }`),
  '`search`, 10 tracks with artists': query('{ search(text: "word t") { ... on Track { artist { name } } } }'),
  '`search`, with a typing error': query('{ search(text: "three word titel") { ... on Track { artist { name } } } }'),
  '`listGenres`, one genre': query('{ listGenres { items { name } } }'),
  '`sync`, 100 tracks and 10 artists': query('{ sync { tracks { title } } }'),
  '`createArtist`': () => write('createArtist', ARTIST),
  '`updateArtist`, the bio': () => write('updateArtist', { id: uuid('a001'), bio: 'y'.repeat(300) }),
  '`createAlbum`': () => write('createAlbum', { ...ALBUM, artistId }),
  '`createTrack`, required fields only': () => write('createTrack', { title: TRACK.title, duration: 215, artistId }),
  '`createTrack`': () => addTrack(uuid('own'), { ...TRACK, artistId }),
  '`updateTrack`, the duration': () => write('updateTrack', { id: uuid('own'), duration: 216 }),
  '`updateTrack`, the title': () => write('updateTrack', { id: uuid('own'), title: 'Another Such Title' }),
  '`updateTrack`, a move': () => write('updateTrack', { id: uuid('own'), artistId: uuid('a001') }),
  '`deleteTrack`': () => write('deleteTrack', { id: uuid('own') }),
  '`deleteArtist`': () => write('deleteArtist', { id: uuid('spare') }),
};

const table = (rows: unknown[][]) =>
  rows
    .toSpliced(
      1,
      0,
      rows[0].map((_, column) => (column ? '--:' : '--')),
    )
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
const number = (value: number, digits = 0) =>
  value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const mean = (values: number[]) => values.reduce((total, value) => total + value) / values.length;

async function storedBytesPerTrack() {
  const [[track], rows] = [await catalog.rows('Tracks'), await catalog.rows('Search')];
  // DynamoDB adds 100 bytes to each item and index row. A track has five index rows.
  const searchBytes = rows
    .filter(({ id, term }) => (id ?? term).S === track.id.S)
    .reduce((total, row) => total + itemSize(row) + 100, 0);
  return 6 * (itemSize(track) + 100) + searchBytes;
}

it('the cost page shows what each operation would be billed today', async () => {
  for (const id of [...numbered(10, 'a'), 'spare']) await addArtist(uuid(id), ARTIST);
  for (const id of numbered(10, '')) await addAlbum(uuid(`lp${id}`), { ...ALBUM, artistId: uuid(`a${id}`) });
  await forAll(numbered(100, ''), (id) => {
    const links = { artistId: uuid(`a00${id.at(-1)}`), albumId: uuid(`lp00${id.at(-1)}`) };
    return addTrack(uuid(`t${id}`), { ...TRACK, ...links, isrc: `GBAAA0100${id}` });
  });
  const bytesPerTrack = await storedBytesPerTrack();

  const costs = [];
  for (const [name, action] of Object.entries(OPERATIONS)) {
    const usage = await meter(catalog, action);
    const { request, readUnit, writeUnit } = DOLLARS_PER_MILLION;
    costs.push({
      name,
      ...usage,
      dollars: usage.requests * request + usage.reads * readUnit + (usage.writes + usage.indexWrites) * writeUnit,
    });
  }
  // Three search rows, the track and its artist; three index rows for the track and two for the artist.
  expect(costs.find(({ name }) => name === '`createTrack`, required fields only')).toMatchObject({
    requests: 2,
    calls: 3,
    reads: 0,
    writes: 5,
    indexWrites: 5,
  });

  const perMillion = (isWrite: boolean) =>
    mean(costs.filter(({ writes }) => writes > 0 === isWrite).map(({ dollars }) => dollars));
  const lines = Object.values(APPS).map(
    (app) =>
      [
        [`${number(app.reads)} reads`, (app.reads / 1e6) * perMillion(false)],
        [`${number(app.writes)} writes`, (app.writes / 1e6) * perMillion(true)],
        [`${number(app.realTime)} events and connects`, (app.realTime / 1e6) * DOLLARS_PER_MILLION.realTime],
        [`${number(app.minutes)} connected minutes`, (app.minutes / 1e6) * DOLLARS_PER_MILLION.minute],
        [`${number(app.tracks)} tracks stored`, ((app.tracks * bytesPerTrack) / 2 ** 30) * DOLLARS_PER_GB],
      ] as [string, number][],
  );
  const generated = {
    operations: table([
      [
        'Operation',
        'AppSync requests',
        'DynamoDB calls',
        'Read units',
        'Write units',
        'Index write units',
        '$ per million',
      ],
      ...costs.map((cost) => [
        cost.name,
        cost.requests,
        cost.calls,
        cost.reads,
        cost.writes,
        cost.indexWrites,
        number(cost.dollars, 2),
      ]),
    ]),
    month: table([
      Object.keys(APPS).flatMap((name) => [`${name} app`, '$']),
      ...lines[0].map((_, row) => lines.flatMap((app) => [app[row][0], number(app[row][1], 2)])),
      lines.flatMap((app) => ['**Total**', `**${number(app.reduce((total, [, dollars]) => total + dollars, 0))}**`]),
    ]),
  };

  const page = readFileSync(PAGE, 'utf8').replace(
    /(<!-- generated: (\w+) -->)[^]*?(<!-- end -->)/g,
    (_, start, name: keyof typeof generated, end) => `${start}\n\n${generated[name]}\n\n${end}`,
  );
  await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
    `../../${PAGE}`,
  );
});
