// What listeners really type, asked of the API and of the device, which hold the same catalog.
import { beforeAll, describe, expect, it } from 'vitest';
import { OfflineCatalog } from '../../lib/client/index.js';
import { MemoryStore, noNetwork } from '../client/support.js';
import { meter } from '../cost/capacity.js';
import { useCatalog } from '../support/catalog.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { write, search } = operationsOn(catalog);
let device: OfflineCatalog;

async function change(mutation: 'createArtist' | 'createAlbum' | 'createTrack', input: any) {
  await Promise.all([write(mutation, input), device[mutation](input)]);
}
const addTrack = (id: string, title: string, more = {}) =>
  change('createTrack', { id, title, artistId: 'otter', duration: 1, ...more });
const onDevice = async (text: string) => device.search(text).map(({ item }: any) => item.name ?? item.title);

beforeAll(async () => {
  device = await OfflineCatalog.open({ send: noNetwork, store: new MemoryStore() });
  const artists = {
    otter: 'Velvet Otter',
    onder: 'Ondergarde',
    dax: 'Dax Morrow',
    ash: 'A$H Ledger',
    pike: 'P!KE',
    street: 'Pike Street Band',
    moss: 'Moss Radio',
    cassia: 'Cassia',
  };
  await forAll(Object.entries(artists), ([id, name]) => change('createArtist', { id, name }));
  await change('createAlbum', { id: 'maps', title: 'Low Tide Maps', artistId: 'otter' });
  await addTrack('wick', 'Wick', { albumId: 'maps' });
  await addTrack('stair', 'Salt Stair', { featuredArtistIds: ['onder', 'dax'] });
  await addTrack('signed', 'Gull', { artistId: 'ash' });
  await addTrack('loose', 'Ember', { album: 'Winter Almanac' });
  const titles = [
    'Harbour Lights',
    'Harbour Fog',
    'Harbour Figs',
    '50 Lanterns',
    'Twenty-One Bells',
    '1999',
    'Song 4 U',
    'Undertow, Pt. 2',
    'Lighthouse Keeper',
    'Мумий Тролль',
    'Paper Ca$tles',
  ];
  await forAll(titles, (title, index) => addTrack(`t${index}`, title));
  // More namesakes than the function checks one by one.
  await forAll(numbered(25), (id) => addTrack(`wick${id}`, 'Wick', { artistId: 'moss' }));
  await forAll(numbered(25), (id) => addTrack(`a-stair${id}`, 'Salt Stair', { artistId: 'moss' }));
});

describe.each([
  ['the API', search],
  ['the device', onDevice],
])('%s', (_, find) => {
  it.each([
    ['belvet otter', 'Velvet Otter'],
    ['ohndergarde', 'Ondergarde'],
    ['ndergarde', 'Ondergarde'],
    ['nodergarde', 'Ondergarde'],
    ['jeeper', 'Lighthouse Keeper'],
    ['дролль', 'Мумий Тролль'],
    ['harbour fgo', 'Harbour Fog'],
    ['hrabour fgo', 'Harbour Fog'],
    ['belvet itter', 'Velvet Otter'],
    ['indergardw', 'Ondergarde'],
    ['ligthhuose', 'Lighthouse Keeper'],
    ['hrabuor lights', 'Harbour Lights'],
    ['song for you', 'Song 4 U'],
    ['ash ledger', 'A$H Ledger'],
    ['ash ledger gull', 'Gull'],
    ['pike', 'P!KE'],
    ['castles', 'Paper Ca$tles'],
    ['ca$$ia', 'Cassia'],
    ['fifty lanterns', '50 Lanterns'],
    ['21 bells', 'Twenty-One Bells'],
    ['nineteen ninety nine', '1999'],
    ['undertow part two', 'Undertow, Pt. 2'],
    ['velv otter harbour lig', 'Harbour Lights'],
    ['lig keeper', 'Lighthouse Keeper'],
    ['winter almanac ember', 'Ember'],
  ])('finds first for %j: %j', async (text, label) => expect((await find(text))[0]).toBe(label));

  it.each([
    ['dax morrow salt stair', 'Salt Stair'],
    ['salt stair velvet otter feat. dax morrow', 'Salt Stair'],
    ['dax morrow slat stair', 'Salt Stair'],
    ['low tide maps wick', 'Wick'],
    ['wick low tide maps', 'Wick'],
    ['velvet otter low tide maps wick', 'Wick'],
  ])('finds for %j the one %j among its namesakes', async (text, label) => expect(await find(text)).toEqual([label]));

  it('puts a closer match above a looser one', async () => {
    expect(await find('fig harbour')).toEqual(['Harbour Figs', 'Harbour Fog']);
    expect(await find('fog harbour')).toEqual(['Harbour Fog']);
    expect(await find('lights harbour')).toEqual(['Harbour Lights']);
  });

  it.each([
    ['a short word alone, with a slip', 'fgo'],
    ['two slips in fewer than nine letters', 'hrabuor'],
    ['another number', '51 lanterns'],
    ['another number, in words', 'lanterns five'],
    ['a word that is cut to two letters', 'li keeper'],
    ['an album without a track', 'low tide maps'],
    ['an artist who is not credited', 'dax morrow wick'],
    ['numbers that are longer than a key when written out', '7777777 '.repeat(25)],
    ['nonsense beside a name', 'harbour qzxv'],
  ])('finds nothing for %s', async (_, text) => expect(await find(text)).toEqual([]));
});

it('a letter for a sign is a plain text, which needs no invocation', async () => {
  expect(await meter(catalog, () => search('castles'))).toMatchObject({ calls: 3, invocations: 0 });
});

it('a renamed album finds its tracks by either name, and a new credit at once', async () => {
  await write('updateAlbum', { id: 'maps', title: 'Spring Charts' });
  await device.updateAlbum('maps', { title: 'Spring Charts' });
  for (const find of [search, onDevice]) {
    expect([await find('spring charts wick'), await find('dax morrow wick')]).toEqual([['Wick'], []]);
  }
  await write('updateTrack', { id: 'loose', featuredArtistIds: ['dax'] });
  expect(await onDevice('dax morrow ember')).toEqual([]);
  await device.updateTrack('loose', { featuredArtistIds: ['dax'] });
  expect([await search('dax morrow ember'), await onDevice('dax morrow ember')]).toEqual([['Ember'], ['Ember']]);
});

describe('rows', () => {
  const rowsOf = async (id: string) => (await catalog.rows('Search')).filter((row) => row.id?.S === id);

  it('of a name with a sign go with it', async () => {
    await write('createTrack', { id: 'cash', title: 'Old Ca$hbox Blues', artistId: 'otter', duration: 1 });
    expect([await search('cashbox'), await search('old cashbox b')]).toEqual([
      ['Old Ca$hbox Blues'],
      ['Old Ca$hbox Blues'],
    ]);
    await write('deleteTrack', { id: 'cash' });
    expect([await search('cashbox'), await search('xashbox'), await rowsOf('cash')]).toEqual([[], [], []]);
  });

  it('fit two batches for the longest title with every credit, and a repeated word has one', async () => {
    const title = ['again', 'again', '𠮷𠮷𠮷𠮷𠮷', ...numbered(55, 'w$rd')].join(' ');
    const featuredArtistIds = ['onder', 'dax', 'ash', 'pike', 'street', 'moss', 'cassia'];
    const input = {
      id: 'long',
      title,
      artistId: 'otter',
      duration: 1,
      featuredArtistIds,
      isrc: 'ZZAAA1900001',
      genre: 'Folk',
    };
    const calls = await catalog.storeCalls(() => write('createTrack', input));
    expect(calls.filter((operation) => operation === 'BatchWriteItem')).toHaveLength(2);
    expect(await catalog.data('{ getTracksByIsrc(isrc: "ZZAAA1900001") { id } }')).toEqual({
      getTracksByIsrc: [{ id: 'long' }],
    });
    expect(await search('sgain')).toEqual([title]);
  });
});
