import { beforeAll, describe, expect, it } from 'vitest';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { meter } from '../cost/capacity.js';
import { useCatalog } from '../support/catalog.js';
import { LaggingIndex } from '../support/lagging-index.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { write, addArtist, addAlbum, addTrack } = operationsOn(catalog);

const SEARCH = `query ($text: String!, $kinds: [SearchKind!], $limit: Int) { search(text: $text, kinds: $kinds, limit: $limit) {
  ... on Artist { label: name } ... on Album { label: title } ... on Track { label: title artist { name } } } }`;
const search = async (text: string, more = {}) =>
  (await catalog.data(SEARCH, { text, ...more })).search.map(({ label }: any) => label);

const THAI = 'ความรักทำให้คนตาบอดแต่หัวใจยังมองเห็นเธอเสมอในทุกคืนวันที่ผ่านไป';

beforeAll(async () => {
  const artists = [
    'Velvet Otter',
    'Riot Beneath the Orchard',
    'UB40',
    'Soundgarden',
    'REM',
    "Guns N' Roses",
    'Moss & Fern',
    'The Who',
    'Black Sabbath',
    'Blackbird Choir',
  ];
  await forAll(artists, (name, index) => addArtist(`a${index}`, { name }));
  await addArtist();
  await addAlbum('lp', { title: 'Harbour Nights', artistId: 'a0' });
  await addAlbum('black', { title: 'Black', artistId: 'a0' });
  await addTrack('hit', {
    title: 'Harbour Lights',
    artistId: 'a0',
    albumId: 'lp',
    featuredArtistIds: ['a1'],
    explicit: false,
  });
  const titles = [
    'Harbour',
    'Child of Mine',
    "Rock'n'Roll Star",
    'Night Ferry',
    '夜晚的海风',
    '海风日记',
    'サクラ通り',
    '春のサクラ',
    'ひまわり',
    '너의 모든순간',
    THAI,
    'Black',
    'The Wall',
  ];
  const crowd = numbered(60, '').flatMap((number) => [
    `Black ${number}`,
    `Who ${number}`,
    `${number} Black`,
    `Wall ${number}`,
  ]);
  await forAll([...titles, ...crowd], (title, index) => addTrack(`t${index}`, { title }));
});

describe('what users have reported', () => {
  it.each(['velvet otter harbour', 'harbour lights velvet otter'])(
    'artist and title together, as in %j (daneren2005/Subsonic#865)',
    async (text) => expect(await search(text)).toEqual(['Harbour Lights']),
  );

  it('a word left out (finamp-app/finamp#400)', async () => {
    expect(await search('riot orchard')).toEqual(['Riot Beneath the Orchard']);
  });

  it('text without spaces (navidrome/navidrome#2596)', async () => {
    expect(await search('海风')).toEqual(['海风日记', '夜晚的海风']);
  });

  it('another script for one word (navidrome/navidrome#1385)', async () => {
    expect(await search('さくら')).toEqual(['サクラ通り', '春のサクラ']);
  });
});

it.each([
  ['Velvet Otter - Harbour Lights', 'Harbour Lights'],
  ['lights by velvet otter', 'Harbour Lights'],
  ['velvet otter har', 'Harbour Lights'],
  ['otter harbour', 'Harbour Lights'],
  ['velvt otter harbuor', 'Harbour Lights'],
  ['orchard riot', 'Riot Beneath the Orchard'],
  ['sondgarden', 'Soundgarden'],
  ['souundgarden', 'Soundgarden'],
  ['sonudgarden', 'Soundgarden'],
  ['hxrbour', 'Harbour'],
  ['soundgarten', 'Soundgarden'],
  ['the velvet otter', 'Velvet Otter'],
  ['guns and roses', "Guns N' Roses"],
  ['guns & roses', "Guns N' Roses"],
  ['moss and fern', 'Moss & Fern'],
  ["child o' mine", 'Child of Mine'],
  ['rock and roll star', "Rock'n'Roll Star"],
  ['wall', 'The Wall'],
  ['ub 40', 'UB40'],
  ['sound garden', 'Soundgarden'],
  ['R.E.M.', 'REM'],
  ['nightferry', 'Night Ferry'],
  ['ヒマワリ', 'ひまわり'],
  ['通り', 'サクラ通り'],
  ['순간', '너의 모든순간'],
  ['หัวใจ', THAI],
  ['ตาบอด', THAI],
  ['ทุกคืน', THAI],
  ['ผ่านไป', THAI],
])('%j finds %j first', async (text, label) => {
  expect((await search(text))[0]).toBe(label);
});

it.each(
  [
    'zzzz qqqq',
    'harbour zzzz',
    'soundgarden harbour',
    'wxll',
    'wael',
    '风海',
    '$1 \\E (?',
    'x'.repeat(50_000),
    'xy '.repeat(9000),
    'ab\u{10FFFF}c',
  ].map((text) => [text.slice(0, 30), text]),
)('%j finds nothing', async (_, text) => expect(await search(text)).toEqual([]));

it('an artist comes before the titles that share a word with it, but after an exact match', async () => {
  expect(await search('who', { limit: 2 })).toEqual(['The Who', 'Who 000']);
  expect(await search('black', { limit: 3 })).toEqual(['Black', 'Black Sabbath', 'Black 000']);
});

describe('kinds', () => {
  it.each([
    ['harbour', undefined, ['Harbour', 'Harbour Lights']],
    ['harbour', null, ['Harbour', 'Harbour Lights']],
    ['harbour', ['ALBUM'], ['Harbour Nights']],
    ['harbour', ['TRACK', 'ALBUM', 'ALBUM'], ['Harbour', 'Harbour Lights', 'Harbour Nights']],
    ['harbour', [], []],
    ['nights', undefined, ['Night Ferry']],
    ['nights', ['ALBUM'], ['Harbour Nights']],
    ['velvet otter harbuor nights', ['ALBUM', 'TRACK'], ['Harbour Nights', 'Harbour Lights']],
    ['black', ['ARTIST'], ['Black Sabbath', 'Blackbird Choir']],
    ['black', ['ARTIST', 'ALBUM'], ['Black', 'Black Sabbath', 'Blackbird Choir']],
    ['sabath', ['ARTIST'], ['Black Sabbath']],
    ['sabbath', ['TRACK'], []],
  ])('%j in %j finds %j', async (text, kinds, labels) => {
    expect(await search(text, { kinds })).toEqual(labels);
  });
});

it.each(['harbour', 'black', '海风'])('%j takes four calls and no invocation', async (text) => {
  expect(await meter(catalog, () => search(text))).toMatchObject({ calls: 4, invocations: 0 });
});

it('the second stage gives whole items, with their relations', async () => {
  const fields =
    '... on Track { title duration explicit version createdAt artist { name trackCount } albumDetails { title } featuredArtists { name } }';
  const { first, second } = await catalog.data(
    `{ first: search(text: "harbour lights") { ${fields} } second: search(text: "lights harbour") { ${fields} } }`,
  );
  expect(second).toEqual(first);
  expect(second).toHaveLength(1);
});

it.each([
  ['is throttled', ({ operation }: any) => operation === 'Invoke'],
  ['fails', ({ input }: any) => input.ReturnConsumedCapacity],
])('a function that %s makes only its own field Unavailable', async (_, fails) => {
  catalog.intercept = (call, proceed) =>
    fails(call) ? Promise.reject(new DynamoDbError('AccessDeniedException', 'Secret')) : proceed();
  const { data, errors } = await catalog.send(
    '{ a: search(text: "ub 40") { __typename } b: search(text: "ub40") { __typename } }',
  );
  catalog.intercept = undefined;
  expect(data).toEqual({ a: null, b: [{ __typename: 'Artist' }] });
  expect(errors).toMatchObject([
    { errorType: 'Unavailable', path: ['a'], message: expect.not.stringContaining('Secret') },
  ]);
});

it('the second stage shows renames, moves and deletions at once, despite lagging indexes and leftover rows', async () => {
  await addTrack('moved', { title: 'Paper Lantern', artistId: 'a0' });
  await LaggingIndex.attach(catalog);
  catalog.intercept = ({ input }, proceed) =>
    JSON.stringify(input).includes('DeleteRequest')
      ? Promise.reject(new DynamoDbError('InternalServerError', ''))
      : proceed();
  await write('updateTrack', { id: 'moved', title: 'Copper Kettle' });
  expect([
    await search('paper lantern'),
    await search('velvet otter lantern'),
    await search('velvet otter kettle'),
  ]).toEqual([[], [], ['Copper Kettle']]);
  await write('updateTrack', { id: 'moved', artistId: 'a2' });
  expect([await search('velvet otter kettle'), await search('ub40 kettle')]).toEqual([[], ['Copper Kettle']]);
  await write('deleteTrack', { id: 'moved' });
  expect(await search('kettle copper')).toEqual([]);
});
