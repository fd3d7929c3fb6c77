import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { useCatalog } from '../support/catalog.js';
import { LaggingIndex } from '../support/lagging-index.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';

describe('search', () => {
  const { addArtist, addTrack, search } = operationsOn(useCatalog('all'));
  const long = `${'very '.repeat(3)}${'long'.repeat(60)}`;

  beforeAll(async () => {
    await addArtist();
    await forAll(['The Beatles', 'Motörhead', 'AC/DC', 'R.E.M.', '!!!', 'Sigur Rós', 'Мумий Тролль'], (name, index) =>
      addArtist(`a${index}`, { name }),
    );
    const titles = [
      'Bohemian Rhapsody',
      'Don’t Stop Me Now',
      'La La La La',
      'Straße',
      'ΟΔΟΣ',
      'がっこう',
      `${long} one`,
      `${long} two`,
    ];
    await forAll(titles, (title, index) => addTrack(`s${index}`, { title }));
  });

  it.each([
    ['rhaps', ['Bohemian Rhapsody']],
    ['beatles', ['The Beatles']],
    ['motorhead', ['Motörhead']],
    ['dont stop', ['Don’t Stop Me Now']],
    ["  DON'T   stop m", ['Don’t Stop Me Now']],
    ['stop me now', ['Don’t Stop Me Now']],
    ['ac dc', ['AC/DC']],
    ['acdc', ['AC/DC']],
    ['rem', ['R.E.M.']],
    ['!!!', ['!!!']],
    ['ros', ['Sigur Rós']],
    ['тролль', ['Мумий Тролль']],
    ['strasse', ['Straße']],
    ['οδος', ['ΟΔΟΣ']],
    ['がっ', ['がっこう']],
    ['la la', ['La La La La']],
    [`${long} two`, [`${long} two`]],
    ['hapsody', ['Bohemian Rhapsody']],
    ['psody', []],
    ['now stop', ['Don’t Stop Me Now']],
    ['.*', []],
    ['  ', []],
  ])('for %j finds %j', async (text, found) => {
    expect(await search(text)).toEqual(found);
  });
});

describe('search results', () => {
  const catalog = useCatalog();
  const { write, refusal, addArtist, addTrack, search } = operationsOn(catalog);
  beforeEach(() => addArtist());

  it('start with an exact match, then with what begins with the text', async () => {
    await forAll(numbered(80), (id) => addTrack(id, { title: `${id} Love` }));
    await addArtist('b', { name: 'Lovers Rock' });
    await addTrack('y', { title: 'Love Me' });
    await addTrack('z', { title: 'Love' });
    expect(await search('love', 4)).toEqual(['Love', 'Love Me', 'Lovers Rock', 't000 Love']);
    expect(await search('love')).toHaveLength(10);
    expect(await search('love', 50)).toHaveLength(50);
    await expect(search('love', 51)).rejects.toThrow('BadRequest');
  });

  it('show a rename and a deletion at once, however the indexes lag', async () => {
    await LaggingIndex.attach(catalog);
    await addTrack('t', { title: 'Old Song' });
    await write('updateTrack', { id: 't', title: 'New Song' });
    expect([await search('old'), await search('song')]).toEqual([[], ['New Song']]);
    await write('deleteTrack', { id: 't' });
    await write('deleteArtist', { id: 'a' });
    const rows = (await catalog.rows('Search')).filter(({ id }) => id);
    expect([await search('song'), await search('artist'), rows]).toEqual([[], [], []]);
  });

  it('leave out rows that a failed clean-up left behind', async () => {
    await addTrack('t', { title: 'Old Song' });
    catalog.intercept = ({ input }, proceed) =>
      JSON.stringify(input).includes('DeleteRequest')
        ? Promise.reject(new DynamoDbError('InternalServerError', ''))
        : proceed();
    await write('updateTrack', { id: 't', title: 'New Song' });
    expect([await search('old'), await search('song')]).toEqual([[], ['New Song']]);
  });

  it('never miss an item: an unprocessed row fails the write', async () => {
    catalog.intercept = async ({ operation, input }, proceed) =>
      operation === 'BatchWriteItem' ? { UnprocessedItems: input.RequestItems } : proceed();
    expect((await refusal('createTrack', { title: 'T', artistId: 'a', duration: 1 }))?.errorType).toBe('Unavailable');
    expect(await catalog.rows('Tracks')).toEqual([]);
  });

  it('start at any of the first 25 words', async () => {
    const title = numbered(30, 'w').join(' ');
    await addTrack('t', { title });
    expect(await catalog.storeCalls(async () => expect(await search('w024 w025')).toEqual([title]))).toHaveLength(3);
    expect((await catalog.rows('Search')).filter(({ id }) => id?.S === 't')).toHaveLength(25);
  });

  it('say ResultTruncated when repetitive titles crowd others out', async () => {
    await forAll(numbered(4), (id, index) => addTrack(id, { title: `Oh${` la${index}`.repeat(24)}` }));
    const { data, errors } = await catalog.send('{ search(text: "la", limit: 4) { __typename } }');
    expect([data.search.length, errors?.[0].errorType]).toEqual([2, 'ResultTruncated']);
  });
});
