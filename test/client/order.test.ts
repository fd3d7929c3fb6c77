import { expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { Device, write } from './support.js';

const catalog = useCatalog();
const titles = (items: readonly { title: string }[]) => items.map(({ title }) => title);

it('sorts albums of one date by title, and track number 0 first, as the API does', async () => {
  await write(catalog, 'createArtist', { id: 'a', name: 'A' });
  const albums = { Zinc: '1999', Écho: '1999', amber: '1999', Later: '1999-05', Undated: null, Demos: null };
  for (const [number, [title, releaseDate]] of Object.entries(albums).entries())
    await write(catalog, 'createAlbum', { id: `${number}`, title, releaseDate, artistId: 'a' });
  for (const [title, trackNumber] of Object.entries({ Bonus: null, One: 1, Hidden: 0 }))
    await write(catalog, 'createTrack', { title, trackNumber, albumId: '0', artistId: 'a', duration: 1 });

  const { client } = await Device.offline(catalog);
  const api = await catalog.data('{ getArtist(id: "a") { albums { title } } getAlbum(id: "0") { tracks { title } } }');
  const shown = [titles(client.albums('a')), titles(client.albumTracks('0'))];
  expect(shown).toEqual([
    ['Later', 'amber', 'Écho', 'Zinc', 'Demos', 'Undated'],
    ['Hidden', 'One', 'Bonus'],
  ]);
  expect([titles(api.getArtist.albums), titles(api.getAlbum.tracks)]).toEqual(shown);
});
