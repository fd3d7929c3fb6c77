import { describe, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { write, refusal, addArtist, getTrack, search } = operationsOn(catalog);
const track = (fields: object) => ({ title: 'T', artistId: 'a', duration: 1, ...fields });

describe('input that breaks a rule is BadRequest, names its field, and reaches no table', () => {
  it.each([
    ['id', ''],
    ['id', 'has space'],
    ['id', 'a\n'],
    ['id', 'é'],
    ['id', 'x'.repeat(129)],
    ['artistId', 'a/b'],
    ['title', ' \t\u00A0'],
    ['title', 'x'.repeat(501)],
    ['album', '🎵'.repeat(501)],
    ['genre', 'x'.repeat(201)],
    ['duration', -1],
    ['duration', 604_801],
    ...[
      '1900-02-29',
      '2023-02-29',
      '2020-04-31',
      '2020-13',
      '2020-00',
      '2020-1-1',
      '0000',
      '99',
      '2020-01-01T00:00Z',
      '٢٠٢٠',
    ].map((date) => ['releaseDate', date]),
  ])('a track with %s %j', async (field, value) => {
    const calls = await catalog.storeCalls(async () => {
      expect(await refusal('createTrack', track({ [field]: value }))).toMatchObject({
        errorType: 'BadRequest',
        errorInfo: { field },
      });
    });
    expect(calls).toEqual([]);
  });

  it.each([
    ['name', null],
    ['name', 'x'.repeat(501)],
    ['bio', 'x'.repeat(5001)],
    ['imageUrl', 'javascript:alert(1)'],
    ['imageUrl', 'ftp://example.com/a'],
    ['imageUrl', 'https://'],
    ['imageUrl', 'https://example.com/a b'],
    ['imageUrl', 'https://example.com/'.padEnd(2001, 'x')],
  ])('an artist with %s %j', async (field, value) => {
    const error = await refusal('updateArtist', { id: 'a', [field]: value });
    expect(error).toMatchObject({ errorType: 'BadRequest', errorInfo: { field } });
    expect(error!.message.length).toBeLessThan(200);
  });

  it('with a message that gives the value and the remedy', async () => {
    expect((await refusal('createTrack', track({ releaseDate: '26/09/1969' })))?.message).toBe(
      'releaseDate "26/09/1969" is not a real date. Write it as YYYY, YYYY-MM or YYYY-MM-DD.',
    );
  });
});

describe('valid input', () => {
  it.each([
    ['title', '  padded\n', 'padded'],
    ['album', '', null],
    ['duration', 604_800, 604_800],
    ['releaseDate', '2000–02—29', '2000-02-29'],
    ['releaseDate', '2024−12‐31', '2024-12-31'],
    ['releaseDate', ' ', null],
  ])('%s %j is stored as %j', async (field, given, stored) => {
    await addArtist();
    expect((await write('createTrack', track({ [field]: given })))[field]).toBe(stored);
  });

  it.each([
    '!!!',
    '?',
    '\u0301',
    "'",
    '$1 \\ #title = :x REMOVE (id',
    '{"S":"x"}',
    'Cafe\u0301',
    '🎵'.repeat(500),
    '𠮷'.repeat(500),
    'ﷺ'.repeat(500),
    '한'.repeat(500),
  ])('the title %j is kept as given, and can be found', async (title) => {
    await addArtist();
    const genre = [...title].slice(0, 200).join('');
    const { id } = await write('createTrack', track({ id: crypto.randomUUID().padEnd(128, '_'), title, genre }));
    expect(await getTrack(id)).toMatchObject({ title, genre });
    expect(await search(title)).toContain(title);
    const { getTracksByGenre } = await catalog.data(
      'query ($genre: String!) { getTracksByGenre(genre: $genre) { id } }',
      { genre },
    );
    expect(getTracksByGenre).toContainEqual({ id });
  });

  it.each(['ﷺ', '㌖', '㍿', '$a '])(
    'a name of %j, repeated, stays within the limit on a loop for every kind',
    async (sign) => {
      const label = sign.repeat(500).slice(0, 500).trim();
      const artist = await write('createArtist', { name: label });
      await write('createAlbum', { title: label });
      await write('createTrack', track({ title: label, artistId: artist.id }));
      expect((await search(label)).slice(0, 2)).toEqual([label, label]);
    },
  );

  it.each(['__proto__', 'constructor', 'A.b:c-d_0'])('%s is an id like any other', async (id) => {
    await addArtist(id);
    await write('createTrack', track({ id, artistId: id }));
    expect(await catalog.data('query ($id: ID!) { getTracks(ids: [$id]) { id artist { id } } }', { id })).toEqual({
      getTracks: [{ id, artist: { id } }],
    });
  });

  it.each(['', 'no such id', 'x'.repeat(3000)])('reading the id %j finds nothing', async (id) => {
    const query = `query ($id: ID!) {
      getArtist(id: $id) { id } getTrack(id: $id) { id } node(id: $id) { id } getTracks(ids: [$id]) { id }
      getTracksByArtist(artistId: $id) { id } listTracksByArtist(artistId: $id) { items { id } nextToken }
    }`;
    expect(await catalog.data(query, { id })).toEqual({
      getArtist: null,
      getTrack: null,
      node: null,
      getTracks: [null],
      getTracksByArtist: [],
      listTracksByArtist: { items: [], nextToken: null },
    });
  });
});
