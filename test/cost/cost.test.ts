// Generates the tables of docs/cost.md. `npm run cost` writes them; `npm test` fails if they are out of date.
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';
import { itemSize } from '../../lib/local/store/item-size.js';
import { adding, OPERATIONS as LIBRARY, type Operation } from '../library/support.js';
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
const listen = (operation: Operation, variables: object) => () => catalog.data(LIBRARY[operation], variables);
const playlistId = uuid('p');
const entries = numbered(25, '').map((id) => `${uuid(`e${id}`)}=${uuid(`t${id}`)}`);
const page = (selection: string) =>
  query(`{ getPlaylist(id: "${playlistId}") { entries { items { ${selection} } } } }`);

const OPERATIONS = {
  '`getTrack`': query(`{ getTrack(id: "${uuid('t000')}") { title } }`),
  '25 tracks': query('{ listTracks { items { title } } }'),
  'The same with artists and albums': query(
    '{ listTracks { items { artist { name } featuredArtists { name } albumDetails { title } } } }',
  ),
  'An album, its artist and 10 tracks': query(`{ getAlbum(id: "${albumId}") { artist { name } tracks { title } } }`),
  '`listTracksFeaturing`, 25 tracks': query(`{ listTracksFeaturing(artistId: "${uuid('a009')}") { items { title } } }`),
  '`search`, 10 tracks with artists': query('{ search(text: "word t") { ... on Track { artist { name } } } }'),
  '`search`, mistyped': query('{ search(text: "three word titel") { ... on Track { artist { name } } } }'),
  '`listGenres`, one genre': query('{ listGenres { items { name } } }'),
  '`sync`, 110 items': query('{ sync { tracks { title } } }'),
  '`createArtist`': () => write('createArtist', ARTIST),
  '`createAlbum`': () => write('createAlbum', { ...ALBUM, artistId }),
  '`createTrack`, bare': () => write('createTrack', { title: TRACK.title, duration: 215, artistId }),
  '`createTrack`': () => addTrack(uuid('own'), { ...TRACK, artistId }),
  '`updateTrack`, the duration': () => write('updateTrack', { id: uuid('own'), duration: 216 }),
  '`updateTrack`, the title': () => write('updateTrack', { id: uuid('own'), title: 'Another Such Title' }),
  '`updateTrack`, a move': () => write('updateTrack', { id: uuid('own'), artistId: uuid('a001') }),
  '`deleteTrack`': () => write('deleteTrack', { id: uuid('own') }),
  '`deleteArtist`': () => write('deleteArtist', { id: uuid('spare') }),
  '`createPlaylist`': listen('create', { input: { id: playlistId, name: 'Two Words' } }),
  '`addToPlaylist`, 25': listen('add', adding(playlistId, entries)),
  '`addToPlaylist`, one': listen('add', adding(playlistId, [`${uuid('e')}=${uuid('t000')}`])),
  '25 entries with tracks, artists and albums': page(
    'track { artist { name } featuredArtists { name } albumDetails { title } }',
  ),
  '`syncLibrary`, 27 changes': listen('sync', {}),
  '`movePlaylistEntry`': listen('move', { id: uuid('e000') }),
  '`removeFromPlaylist`, one': listen('remove', { ids: [uuid('e')] }),
  '`like`, one': listen('like', { ids: [uuid('t000')] }),
  '`areLiked`, 25': listen('areLiked', { ids: numbered(25).map(uuid) }),
  '`deletePlaylist`': listen('delete', { id: playlistId }),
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
  // Three search rows, two reversed words, the track and its artist; three index rows for the track and two for the artist.
  expect(costs.find(({ name }) => name === '`createTrack`, bare')).toMatchObject({
    requests: 2,
    calls: 3,
    reads: 0,
    writes: 7,
    indexWrites: 5,
  });

  // The entry and its three index rows, of which one holds only keys.
  const entry = (await catalog.rows('Libraries')).find(({ id }) => id?.S === uuid('e001'));
  const { listener, rowKey, positionKey } = entry;
  const bytesPerEntry = 3 * itemSize(entry) + itemSize({ listener, rowKey, positionKey }) + 4 * 100;
  const adds = costs.find(({ name }) => name === '`addToPlaylist`, 25')!;
  expect(adds).toMatchObject({ requests: 2, calls: 3, writes: 25, indexWrites: 75 });
  const library = (count: number) => [
    number(count),
    number((count * bytesPerEntry) / 2 ** 20),
    number((count / 25 / 1e6) * adds.dollars, 2),
    number(((count * bytesPerEntry) / 2 ** 30) * DOLLARS_PER_GB, 3),
  ];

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
      ['Operation', 'DynamoDB calls', 'Read units', 'Write units', '$ per million'],
      ...costs.map((cost) => [
        cost.name,
        cost.calls,
        cost.reads,
        cost.writes + cost.indexWrites,
        number(cost.dollars, 2),
      ]),
    ]),
    listener: table([
      ['Entries', 'MB', '$ to add', '$ a month'],
      library(10_000),
      library(Math.floor((10 * 2 ** 30) / bytesPerEntry / 1e5) * 1e5),
    ]),
    month: table([
      Object.keys(APPS).flatMap((name) => [`${name} app`, '$']),
      ...lines[0].map((_, row) => lines.flatMap((app) => [app[row][0], number(app[row][1], 2)])),
      lines.flatMap((app) => ['**Total**', `**${number(app.reduce((total, [, dollars]) => total + dollars, 0))}**`]),
    ]),
  };

  const text = readFileSync(PAGE, 'utf8').replace(
    /(<!-- generated: (\w+) -->)[^]*?(<!-- end -->)/g,
    (_, start, name: keyof typeof generated, end) => `${start}\n\n${generated[name]}\n\n${end}`,
  );
  await expect(await format(text, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
    `../../${PAGE}`,
  );
});
