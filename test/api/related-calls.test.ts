// The calls that albums and credits take. store-calls.test.ts has those of artists and tracks alone.
import { beforeAll, describe, expect, it } from 'vitest';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { useCatalog } from '../support/catalog.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { addArtist, addAlbum, addTrack } = operationsOn(catalog);
const RELATIONS = 'artist { id } featuredArtists { id } albumDetails { id artist { id } }';
const PAGE = `{ page: listTracksByGenre(genre: "g", limit: 100) { items { id ${RELATIONS} } } }`;
const WHOLE_PAGE = numbered(100).map((id) => ({
  id,
  artist: { id },
  featuredArtists: [{ id: `guest-${id}` }],
  albumDetails: { id, artist: { id } },
}));

beforeAll(async () => {
  await addArtist('a');
  await addAlbum('lp', { artistId: 'a' });
  await forAll(numbered(100), async (id) => {
    await Promise.all([addArtist(id), addArtist(`guest-${id}`)]);
    await addAlbum(id, { artistId: id });
    await addTrack(id, { artistId: id, albumId: id, featuredArtistIds: [`guest-${id}`], genre: 'g' });
  });
  await forAll(numbered(20), (id) =>
    addTrack(`own-${id}`, { artistId: id, albumId: 'lp', featuredArtistIds: ['a'], isrc: 'GBAAA2400001' }),
  );
});

const EVERYTHING = 'genre: "new", isrc: "GBAAA2400002", albumId: "t001", featuredArtistIds: ["t002", "t003"]';

it.each([
  [4, PAGE],
  [
    4,
    '{ listTracksByGenre(genre: "g", limit: 100) { items { ...F } } } fragment F on Track { a: artist { id } b: featuredArtists { id } c: albumDetails { id } }',
  ],
  [2, '{ listTracksByGenre(genre: "g", limit: 100) { items { artist { id } } } }'],
  [2, '{ listTracksByGenre(genre: "g", limit: 100) { items { ...F } } } fragment F on Track { artist { id } }'],
  [2, '{ listTracksByGenre(genre: "g", limit: 100) { items { albumDetails { id } } } }'],
  [2, '{ listAlbums(limit: 100) { items { artist { id } } } }'],
  [2, '{ getArtist(id: "a") { albums { artist { id } } } }'],
  [2, `{ getTrack(id: "t000") { ${RELATIONS} } }`],
  [4, `{ getAlbum(id: "lp") { artist { id } tracks { ${RELATIONS} } } }`],
  [3, `{ listTracksFeaturing(artistId: "a") { items { ${RELATIONS} } } }`],
  [2, '{ getTracksByIsrc(isrc: "GBAAA2400001") { id } }'],
  [3, '{ sync { albums { id } } }'],
  [5, `mutation { createTrack(input: { title: "T", artistId: "a", duration: 1, ${EVERYTHING} }) { ${RELATIONS} } }`],
  [4, `mutation { updateTrack(input: { id: "own-t000", ${EVERYTHING} }) { ${RELATIONS} } }`],
  [3, `mutation { updateTrack(input: { id: "own-t001", duration: 2 }) { ${RELATIONS} } }`],
  [5, `mutation { updateTrack(input: { id: "own-t002", artistId: "a" }) { ${RELATIONS} } }`],
  [2, 'mutation { updateAlbum(input: { id: "lp", recordLabel: "L", artistId: "a" }) { artist { id } } }'],
])('makes %i DynamoDB calls for %s', async (count, query) => {
  expect(await catalog.storeCalls(() => catalog.data(query))).toHaveLength(count);
});

it('reads ahead for a selection of more paths than a loop can visit', async () => {
  const wide = `${numbered(1001, 'f')
    .map((alias) => `${alias}: id`)
    .join(' ')} artist { id }`;
  const query = `{ listTracks(limit: 5) { items { ${wide} } } sync(limit: 5) { albums { ${wide} } } }`;
  expect(await catalog.storeCalls(() => catalog.data(query))).toHaveLength(6);
});

describe('a page whose related items', () => {
  const withBatches = async (answer: (proceed: () => Promise<any>, input: any) => Promise<object>) => {
    let batches = 0;
    catalog.intercept = ({ input }, proceed) =>
      input.RequestItems && batches++ < 3 ? answer(proceed, input) : proceed();
    return catalog.send(PAGE).finally(() => (catalog.intercept = undefined));
  };

  it('are left unprocessed in every batch is still whole', async () => {
    const { data, errors } = await withBatches(async (proceed, { RequestItems }) => {
      const { Responses } = await proceed();
      const [table] = Object.keys(Responses);
      const Keys = Responses[table].splice(0, 5).map(({ id }: any) => ({ id }));
      return { Responses, UnprocessedKeys: { [table]: { ...RequestItems[table], Keys } } };
    });
    expect([data.page.items, errors]).toEqual([WHOLE_PAGE, undefined]);
  });

  it('cannot be read at all fails once, without a read for each', async () => {
    const calls = await catalog.storeCalls(async () => {
      const { errors } = await withBatches(() => Promise.reject(new DynamoDbError('ThrottlingException', 'Busy')));
      expect(errors).toMatchObject([{ errorType: 'Unavailable' }]);
    });
    expect(calls).toEqual(['Query', 'BatchGetItem']);
  });
});
