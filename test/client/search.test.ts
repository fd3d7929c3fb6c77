import { beforeEach, expect, it } from 'vitest';
import { OfflineCatalog, type SearchOptions } from '../../lib/client/index.js';
import { MemoryStore, noNetwork } from './support.js';

let client: OfflineCatalog;

const find = (text: string, options?: SearchOptions) =>
  client.search(text, options).map(({ kind, item }) => `${kind} ${item.id}`);

beforeEach(async () => {
  client = await OfflineCatalog.open({ send: noNetwork, store: new MemoryStore() });
  const artists = { otter: 'Velvet Otter', riot: 'Riot Beneath the Orchard', rem: 'REM', who: 'The Who' };
  const tracks = {
    lights: 'Harbour Lights',
    wind: '夜晚的海风',
    sakura: 'サクラ通り',
    roll: "Rock 'n' Roll",
    knows: 'Who Knows',
  };
  for (const [id, name] of Object.entries(artists)) await client.createArtist({ id, name });
  for (const [id, title] of Object.entries(tracks))
    await client.createTrack({ id, title, artistId: 'otter', duration: 1 });
  await client.createAlbum({ id: 'harbour', title: 'Harbour', artistId: 'otter' });
});

it.each([
  ['h', 'Track lights'],
  ['velvet otter - harbour', 'Track lights'],
  ['lights harbour velvet', 'Track lights'],
  ['riot orchard', 'Artist riot'],
  ['harbuor', 'Track lights'],
  ['rock and roll', 'Track roll'],
  ['R.E.M.', 'Artist rem'],
  ['海风', 'Track wind'],
  ['さくら', 'Track sakura'],
  ['who', 'Artist who'],
])('puts first for %s: %s', (text, first) => {
  expect(find(text)[0]).toBe(first);
});

it('finds nothing for blank text or nonsense, and albums only when asked', () => {
  expect([find(' '), find('harbour xyzzy'), find('harbour', { kinds: [] })]).toEqual([[], [], []]);
  expect(find('harbour')).toEqual(['Track lights']);
  expect(find('harbour', { kinds: ['Album', 'Track'], limit: 1 })).toEqual(['Album harbour']);
  expect(() => find('harbour', { limit: 0 })).toThrow('limit is 0');
});

it('follows renames, moves and deletions at once, and gives the item as it is now', async () => {
  expect(find('otter lights')).toEqual(['Track lights']);
  await client.updateTrack('lights', { genre: 'Folk' });
  expect(client.search('otter lights')[0].item).toBe(client.track('lights'));
  await client.updateArtist('otter', { name: 'Moss Radio' });
  expect([find('otter lights'), find('moss lights')]).toEqual([[], ['Track lights']]);
  await client.updateTrack('lights', { artistId: 'who' });
  expect([find('moss lights'), find('who lights')]).toEqual([[], ['Track lights']]);
  await client.deleteTrack('lights');
  expect(find('who lights')).toEqual([]);
});
