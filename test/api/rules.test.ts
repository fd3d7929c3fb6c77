// The API and the plain JavaScript that the importer and the client use read one statement of the rules.
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { judge } from '../../lib/client/rules.js';
import { fold } from '../../lib/search/fold.js';
import { rulesOf } from '../../resolvers/catalog/kinds.js';
import { useCatalog } from '../support/catalog.js';
import { numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { refusal, addArtist, addAlbum, addTrack, getAlbum, getTrack } = operationsOn(catalog);
const read = { Album: getAlbum, Track: getTrack };
const everything = () => Promise.all(['Artists', 'Albums', 'Tracks', 'Search'].map((table) => catalog.rows(table)));

beforeAll(async () => {
  await Promise.all([addArtist(), addAlbum('x'), ...numbered(11).map((id) => addArtist(id))]);
  await addTrack('x');
});

it.each<['Album' | 'Track', string, unknown]>([
  ['Album', 'title', ' '],
  ['Album', 'title', 'x'.repeat(501)],
  ['Album', 'recordLabel', '🎵'.repeat(201)],
  ['Album', 'artistId', ' a'],
  ['Album', 'releaseDate', '1900-02-29'],
  ['Album', 'imageUrl', 'javascript:alert(1)'],
  ['Track', 'audioUrl', 'https://example.com/a b.mp3'],
  ['Track', 'albumId', 'a/b'],
  ['Track', 'featuredArtistIds', ['a', 'a']],
  ['Track', 'featuredArtistIds', ['a', '']],
  ['Track', 'featuredArtistIds', numbered(11)],
  ['Track', 'discNumber', 0],
  ['Track', 'trackNumber', 1000],
  ['Track', 'trackNumber', -1],
  ['Track', 'isrc', 'GBAAA240000'],
  ['Track', 'isrc', '1BAAA2400001'],
  ['Track', 'isrc', 'ßAAA2400001'],
  ['Track', 'isrc', '--'],
])('both refuse a bad %s.%s (case %#), and nothing is stored', async (kind, field, value) => {
  const before = await everything();
  const required = kind === 'Track' ? { title: 'x', artistId: 'a', duration: 1 } : { title: 'x' };
  const { breach } = judge(rulesOf(kind)[field], value);
  for (const error of [
    await refusal(`create${kind}`, { ...required, [field]: value }),
    await refusal(`update${kind}`, { id: 'x', [field]: value }),
  ]) {
    expect(error).toMatchObject({ errorType: 'BadRequest', errorInfo: { field } });
    expect(error?.message).toMatch(new RegExp(`^${field} `));
    expect(error?.message).toContain(breach!.replace('holds a value that ', ''));
  }
  expect(await everything()).toEqual(before);
});

it.each<['Album' | 'Track', string, unknown, unknown]>([
  ['Album', 'recordLabel', '🎵'.repeat(200), '🎵'.repeat(200)],
  ['Album', 'releaseDate', ' 2000−02–29 ', '2000-02-29'],
  ['Album', 'artistId', '', null],
  ['Track', 'audioUrl', 'HTTPS://example.com/a\u00A0b', 'HTTPS://example.com/a\u00A0b'],
  ['Track', 'featuredArtistIds', numbered(10), numbered(10)],
  ['Track', 'featuredArtistIds', [], null],
  ['Track', 'discNumber', 999, 999],
  ['Track', 'duration', 0, 0],
  ['Track', 'isrc', 'us\u00A0s1z-99-00001', 'USS1Z9900001'],
  ['Track', 'explicit', false, false],
])('both store %s.%s alike (case %#)', async (kind, field, value, stored) => {
  expect(await refusal(`update${kind}`, { id: 'x', [field]: value })).toBeUndefined();
  expect([(await read[kind]('x', field))[field], judge(rulesOf(kind)[field], value).value]).toEqual([stored, stored]);
});

it('both fold a title alike', async () => {
  const piece = fc.oneof(
    fc.constantFrom(...'ßæœøłđðþħıςΣİé’`/!. 海が한🎵\u200B'),
    fc.string({ unit: 'grapheme', maxLength: 2 }),
  );
  const titles = fc
    .sample(fc.array(piece, { maxLength: 8 }), { seed: 1, numRuns: 150 })
    .map((pieces) => `${pieces.join('')}!`);
  await Promise.all(titles.map((title, index) => addAlbum(`fold${index}`, { title })));
  const keys = new Set((await catalog.rows('Albums')).map(({ sortKey }) => sortKey.S));
  expect(titles.filter((title, index) => !keys.has(`${fold(title)}  fold${index}`))).toEqual([]);
});
