import { beforeEach, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { forAll, operationsOn } from '../support/operations.js';

const catalog = useCatalog();
const { write, addArtist, addTrack, pages } = operationsOn(catalog);
const genres = (args = '') => pages('listGenres', args, 'name');
beforeEach(() => addArtist());

it('listGenres gives each genre that a live track has, once, by name', async () => {
  expect(await genres()).toEqual([[]]);
  await forAll(['Rock', 'Hip-Hop', 'hip hop', 'Électro', null, 'Jazz'], (genre, index) =>
    addTrack(`t${index}`, { genre }),
  );
  expect(await genres('limit: 3')).toEqual([['Électro', 'Hip-Hop', 'Jazz'], ['Rock']]);

  await write('deleteTrack', { id: 't1' });
  await write('deleteTrack', { id: 't3' });
  await write('updateTrack', { id: 't5', genre: 'Blues' });
  await write('updateTrack', { id: 't0', genre: null });
  expect(await genres()).toEqual([['Blues', 'hip hop']]);
});

it('listGenres refuses a bad limit or token, and is Unavailable while the function is', async () => {
  await addTrack('t', { genre: 'Rock' });
  catalog.intercept = ({ operation }, proceed) =>
    operation === 'Invoke' ? Promise.reject(new Error('Rate Exceeded.')) : proceed();
  const errorFor = async (args: string) =>
    (await catalog.send(`{ listGenres(${args}) { nextToken } }`)).errors?.[0].errorType;
  expect([await errorFor('limit: 101'), await errorFor('nextToken: "abc"'), await errorFor('limit: 1')]).toEqual([
    'BadRequest',
    'BadRequest',
    'Unavailable',
  ]);
});
