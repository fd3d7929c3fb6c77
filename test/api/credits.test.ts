// Featured artists, ISRCs, soft references and moves.
import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { useCatalog } from '../support/catalog.js';
import { forAll, numbered, operationsOn, TRACK_DETAILS } from '../support/operations.js';

const catalog = useCatalog();
const { write, refusal, addArtist, addAlbum, addTrack, getArtist, getAlbum, getTrack, pages } = operationsOn(catalog);
const LINKS = 'featuredArtistIds featuredArtists { id } albumId albumDetails { id artistId artist { id } }';
const NEW_TRACK = { id: 'new', title: 'New', artistId: 'a', duration: 1 };
const counts = (...ids: string[]) => Promise.all(ids.map(async (id) => (await getArtist(id)).trackCount));
const featuring = async (id: string) => (await pages('listTracksFeaturing', `artistId: "${id}", limit: 2`)).flat();
const withIsrc = async (isrc: string) =>
  (await catalog.data('query ($isrc: String!) { found: getTracksByIsrc(isrc: $isrc) { id } }', { isrc })).found.map(
    ({ id }: any) => id,
  );

beforeEach(async () => {
  await Promise.all(['a', 'b', 'c'].map((id) => addArtist(id)));
  await addAlbum('lp', { artistId: 'c' });
});

describe('featured artists', () => {
  it('keep their order, and null or an empty list means none', async () => {
    await addTrack('t', { featuredArtistIds: ['c', 'b'] });
    const shown = () => getTrack('t', 'featuredArtistIds featuredArtists { id } version');
    expect(await shown()).toEqual({
      featuredArtistIds: ['c', 'b'],
      featuredArtists: [{ id: 'c' }, { id: 'b' }],
      version: 1,
    });
    for (const featuredArtistIds of [
      ['b', 'c'],
      ['b', 'c'],
    ])
      await write('updateTrack', { id: 't', featuredArtistIds });
    expect(await shown()).toMatchObject({ featuredArtistIds: ['b', 'c'], version: 2 });
    for (const featuredArtistIds of [['b'], ['b', 'c']]) await write('updateTrack', { id: 't', featuredArtistIds });
    for (const featuredArtistIds of [[], null]) await write('updateTrack', { id: 't', featuredArtistIds });
    expect(await shown()).toEqual({ featuredArtistIds: null, featuredArtists: [], version: 5 });
    expect(await counts('a', 'b', 'c')).toEqual([1, 0, 0]);
  });

  it('list the live tracks that feature them now', async () => {
    for (const id of numbered(5)) await addTrack(id, { featuredArtistIds: ['b'] });
    await write('updateTrack', { id: 't000', featuredArtistIds: ['c'] });
    await write('deleteTrack', { id: 't001' });
    expect(await Promise.all(['a', 'b', 'c', 'not an id', ''].map(featuring))).toEqual([
      [],
      ['t002', 't003', 't004'],
      ['t000'],
      [],
      [],
    ]);
  });

  it('are all found when ten of them and a long title fill two batches', async () => {
    const ids = numbered(10, 'guest');
    await forAll(ids, (id) => addArtist(id));
    await addTrack('t', { title: numbered(25, 'w').join(' '), featuredArtistIds: ids, isrc: 'GBAAA2400001' });
    expect([...(await Promise.all(ids.map(featuring))), await withIsrc('GBAAA2400001')]).toEqual(Array(11).fill(['t']));
  });

  it('are in an event with the album, whatever the write gave or selected', async () => {
    const created = await catalog.subscribe(`subscription { event: onTrackCreated { ${LINKS} } }`);
    const updated = await catalog.subscribe(`subscription { event: onTrackUpdated { ${LINKS} } }`);
    await addTrack('t', { featuredArtistIds: ['b'], albumId: 'lp' });
    await write('updateTrack', { id: 't', duration: 2 });
    await catalog.eventsDelivered();
    const event = {
      featuredArtistIds: ['b'],
      featuredArtists: [{ id: 'b' }],
      albumId: 'lp',
      albumDetails: { id: 'lp', artistId: 'c', artist: { id: 'c' } },
    };
    expect([...created, ...updated]).toEqual([{ data: { event } }, { data: { event } }]);
  });
});

describe('an ISRC', () => {
  it('forgives case, dashes and spaces, and may be on several tracks', async () => {
    await addTrack('t', { isrc: 'gb-a1a–24 00001' });
    await addTrack('u', { isrc: 'GBA1A2400001' });
    expect(await getTrack('t', 'isrc')).toEqual({ isrc: 'GBA1A2400001' });
    expect(await withIsrc(' gb a1a-24-00001 ')).toEqual(['t', 'u']);
    await write('updateTrack', { id: 't', isrc: 'GBA1A2400002' });
    await write('deleteTrack', { id: 'u' });
    expect(await Promise.all(['GBA1A2400001', 'GBA1A2400002', 'nonsense', ''].map(withIsrc))).toEqual([
      [],
      ['t'],
      [],
      [],
    ]);
  });

  it('finds its live tracks behind any that were deleted or given another, and between them', async () => {
    const ids = numbered(215);
    const live = ['t003', 't100', 't199', 't200', 't214'];
    await forAll(ids, (id) => addTrack(id, { isrc: 'GBAAA2400001' }));
    await forAll(
      ids.filter((id) => !live.includes(id)),
      (id, index) => (index % 2 ? write('deleteTrack', { id }) : write('updateTrack', { id, isrc: 'GBAAA2400002' })),
    );
    expect(await withIsrc('GBAAA2400001')).toEqual(live);
    const { getTracksByIsrc } = await catalog.data('{ getTracksByIsrc(isrc: "GBAAA2400001") { artist { id } } }');
    expect(getTracksByIsrc).toEqual(Array(5).fill({ artist: { id: 'a' } }));
  });

  it('on over 100 tracks gives the first, and says so', async () => {
    await forAll(numbered(100), (id) => addTrack(id, { isrc: 'GBAAA2400001' }));
    expect(await withIsrc('GBAAA2400001')).toEqual(numbered(100));
    await addTrack('u', { isrc: 'GBAAA2400001' });
    const { data, errors } = await catalog.send('{ getTracksByIsrc(isrc: "GBAAA2400001") { id } }');
    expect([data.getTracksByIsrc.length, errors]).toMatchObject([100, [{ errorType: 'ResultTruncated' }]]);
    await write('deleteTrack', { id: 't000' });
    expect(await withIsrc('GBAAA2400001')).toEqual([...numbered(100).slice(1), 'u']);
  });
});

it('explicit is true, false or unknown', async () => {
  await addTrack('t', { explicit: false });
  const seen = [await getTrack('t', 'explicit version')];
  for (const explicit of [false, true, false, null, null]) {
    await write('updateTrack', { id: 't', explicit });
    seen.push(await getTrack('t', 'explicit version'));
  }
  expect(seen.map(({ explicit, version }) => `${explicit} ${version}`)).toEqual([
    'false 1',
    'false 1',
    'true 2',
    'false 3',
    'null 4',
    'null 4',
  ]);
});

describe('a soft reference', () => {
  it.each([
    ['createTrack', { ...NEW_TRACK, albumId: 'gone' }],
    ['createTrack', { ...NEW_TRACK, id: null, featuredArtistIds: ['b', 'gone'] }],
    ['updateTrack', { id: 't', title: 'Changed', albumId: 'gone' }],
    ['updateTrack', { id: 't', artistId: 'b', featuredArtistIds: ['gone'] }],
    ['createAlbum', { title: 'New', artistId: 'gone' }],
    ['updateAlbum', { id: 'lp', artistId: 'gone' }],
  ] as const)('to a missing or deleted id is NotFound, and nothing is stored: %s %j', async (mutation, input) => {
    await addTrack('t');
    const everything = () => Promise.all(['Artists', 'Albums', 'Tracks', 'Search'].map((table) => catalog.rows(table)));
    const isRefused = async () => {
      const before = await everything();
      expect(await refusal(mutation, input)).toMatchObject({ errorType: 'NotFound', errorInfo: { id: 'gone' } });
      expect(await everything()).toEqual(before);
    };
    await isRefused();
    await Promise.all([addArtist('gone'), addAlbum('gone')]);
    await Promise.all([write('deleteArtist', { id: 'gone' }), write('deleteAlbum', { id: 'gone' })]);
    await isRefused();
  });

  it('stays when its target is deleted, stops no write, and links again after a restore', async () => {
    const links = { featuredArtistIds: ['b', 'c'], albumId: 'lp' };
    const created = await addTrack('t', links);
    const whole = await getTrack('t', LINKS);
    await write('deleteArtist', { id: 'c' });
    expect(await getAlbum('lp', 'artistId artist { id } version')).toEqual({ artistId: 'c', artist: null, version: 1 });
    await write('deleteAlbum', { id: 'lp' });

    const dangling = { ...links, featuredArtists: [{ id: 'b' }], albumDetails: null };
    const elsewhere = await catalog.data(
      `{ node(id: "t") { ... on Track { ${LINKS} } } listTracks { items { ${LINKS} } } }`,
    );
    expect([await getTrack('t', LINKS), elsewhere.node, ...elsewhere.listTracks.items]).toEqual([
      dangling,
      dangling,
      dangling,
    ]);
    expect(await addTrack('t', links)).toEqual(created);
    expect(await write('updateTrack', { id: 't', ...links, title: 'Changed' })).toMatchObject({
      album: 'Album lp',
      version: 2,
    });

    await addArtist('c', { restore: true });
    await addAlbum('lp', { artistId: 'c', restore: true });
    expect([await getTrack('t', LINKS), await getAlbum('lp', 'tracks { id }')]).toEqual([
      whole,
      { tracks: [{ id: 't' }] },
    ]);
  });
});

describe('a move', () => {
  it('merges a duplicate artist into the real one (InnerTune#50)', async () => {
    await addArtist('moss', { name: 'Moss Radio' });
    await addArtist('topic', { name: 'Moss Radio - Topic' });
    const { createdAt } = await addTrack('t', { artistId: 'topic', albumId: 'lp', trackNumber: 3 });
    const details = await getTrack('t', TRACK_DETAILS);
    expect(await write('updateTrack', { id: 't', artistId: 'moss' })).toMatchObject({
      artistId: 'moss',
      createdAt,
      version: 2,
    });
    expect(await counts('moss', 'topic')).toEqual([1, 0]);
    await write('deleteArtist', { id: 'topic' });
    const { search } = await catalog.data('{ search(text: "moss") { ... on Artist { name tracks { id } } } }');
    expect([search, await getTrack('t', TRACK_DETAILS)]).toEqual([
      [{ name: 'Moss Radio', tracks: [{ id: 't' }] }],
      details,
    ]);
  });

  it('changes no count when it is resent, refused or to the same artist', async () => {
    await addTrack('t');
    for (const more of [{}, {}, { title: 'New' }]) await write('updateTrack', { id: 't', artistId: 'b', ...more });
    expect(await refusal('updateTrack', { id: 't', artistId: 'nobody' })).toMatchObject({
      errorType: 'NotFound',
      errorInfo: { id: 'nobody' },
    });
    expect(await refusal('updateTrack', { id: 't', artistId: 'c', expectedVersion: 1 })).toMatchObject({
      errorType: 'Conflict',
    });
    expect(await refusal('updateTrack', { id: 't', artistId: null })).toMatchObject({
      errorType: 'BadRequest',
      errorInfo: { field: 'artistId' },
    });
    expect([await counts('a', 'b', 'c'), (await getTrack('t')).version]).toEqual([[0, 1, 0], 3]);
  });

  it("is heard under the new artist, the track's id and no filter", async () => {
    await addTrack('t');
    const heard = await Promise.all(
      ['(artistId: "a")', '(artistId: "b")', '(id: "t")', ''].map((filter) =>
        catalog.subscribe(`subscription { onTrackUpdated${filter} { artist { id trackCount } } }`),
      ),
    );
    await write('updateTrack', { id: 't', artistId: 'b' });
    await catalog.eventsDelivered();
    const events = [{ data: { onTrackUpdated: { artist: { id: 'b', trackCount: 1 } } } }];
    expect(heard).toEqual([[], events, events, events]);
  });

  it.each([
    ['on', 'c', [0, 0, 1]],
    ['back', 'a', [1, 0, 0]],
  ])('that AppSync retries after another has moved the track %s is counted once', async (_, artistId, expected) => {
    await addTrack('t');
    catalog.intercept = async ({ input }, proceed) => {
      if (!input.UpdateExpression?.includes('ADD version')) return proceed();
      catalog.intercept = undefined;
      await proceed();
      await write('updateTrack', { id: 't', artistId });
      return proceed();
    };
    await write('updateTrack', { id: 't', artistId: 'b' });
    expect([(await getTrack('t')).artistId, await counts('a', 'b', 'c')]).toEqual([artistId, expected]);
  });

  it.each([
    ['updateTrack', { id: 't', artistId: 'b' }],
    ['createTrack', { ...NEW_TRACK, artistId: 'b' }],
  ] as const)('or a create that is deleted before its lost reply is noticed gets Conflict: %s', async (name, input) => {
    await addTrack('t');
    const events = await Promise.all(
      ['Created', 'Updated'].map((change) => catalog.subscribe(`subscription { onTrack${change} { title } }`)),
    );
    catalog.intercept = async (call, proceed) => {
      if (!call.input.UpdateExpression?.includes('ADD version')) return proceed();
      catalog.intercept = undefined;
      await proceed();
      await write('deleteTrack', { id: input.id });
      throw new DynamoDbError('InternalServerError', 'Injected');
    };
    expect(await refusal(name, input)).toMatchObject({ errorType: 'Conflict', errorInfo: { id: input.id } });
    await catalog.eventsDelivered();
    expect(await counts('a', 'b')).toEqual([name === 'createTrack' ? 1 : 0, 0]);
    expect([events.flat(), catalog.logs.filter((line) => line.includes('PublishFailed'))]).toEqual([[], []]);
  });
});

it.each([
  ['is given in the same write', {}, { featuredArtistIds: ['a', 'b'], albumId: 'own' }],
  ['was there before', { featuredArtistIds: ['a', 'b'], albumId: 'own' }, {}],
])(
  "a move shows both artists' new counts, in its answer and its event, where a credit %s",
  async (_, before, change) => {
    await addAlbum('own', { artistId: 'a' });
    await Promise.all([addTrack('t', before), addTrack('u'), addTrack('v')]);
    const fields = 'artist { trackCount } featuredArtists { trackCount } albumDetails { artist { trackCount } }';
    const events = await catalog.subscribe(`subscription { track: onTrackUpdated { ${fields} } }`);
    const answer = await catalog.data(
      `mutation ($input: UpdateTrackInput!) { track: updateTrack(input: $input) { ${fields} } }`,
      { input: { id: 't', artistId: 'b', ...change } },
    );
    await catalog.eventsDelivered();
    const [left, joined] = [{ trackCount: 2 }, { trackCount: 1 }];
    const track = { artist: joined, featuredArtists: [left, joined], albumDetails: { artist: left } };
    expect([answer, events]).toEqual([{ track }, [{ data: { track } }]]);
  },
);

it("the manual's steps for merging two artists leave nothing with the duplicate (Koito#8)", async () => {
  await addTrack('own', { artistId: 'c', albumId: 'lp' });
  await addTrack('guest', { artistId: 'b', featuredArtistIds: ['c'] });
  await addTrack('both', { artistId: 'b', featuredArtistIds: ['a', 'c'] });
  const actions: Record<string, () => Promise<unknown>> = {
    listTracksByArtist: async () =>
      forAll((await pages('listTracksByArtist', 'artistId: "c"')).flat(), (id) =>
        write('updateTrack', { id, artistId: 'a' }),
      ),
    'Artist.albums': async () =>
      forAll((await catalog.data('{ getArtist(id: "c") { albums { id } } }')).getArtist.albums, ({ id }: any) =>
        write('updateAlbum', { id, artistId: 'a' }),
      ),
    listTracksFeaturing: async () =>
      forAll(await featuring('c'), async (id) => {
        const { featuredArtistIds } = await getTrack(id, 'featuredArtistIds');
        const replaced = featuredArtistIds.map((artistId: string) => (artistId === 'c' ? 'a' : artistId));
        await write('updateTrack', { id, featuredArtistIds: [...new Set(replaced)] });
      }),
    deleteArtist: () => write('deleteArtist', { id: 'c' }),
  };
  const [section] = /### Merging two artists[^#]*/.exec(readFileSync('docs/api.md', 'utf8'))!;
  for (const [, field] of section.matchAll(/^\d\. [^`]*`([^`]+)`/gm)) await actions[field]();

  expect(
    await catalog.data('{ kept: getArtist(id: "a") { albums { id } tracks { id } } gone: getArtist(id: "c") { id } }'),
  ).toEqual({
    kept: { albums: [{ id: 'lp' }], tracks: [{ id: 'own' }] },
    gone: null,
  });
  expect([await featuring('a'), await featuring('c')]).toEqual([['both', 'guest'], []]);
});
