import { describe, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { ALBUM, DELETION, forAll, numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog();
const { write, refusal, addArtist, addAlbum, addTrack, getAlbum, getTrack, pages } = operationsOn(catalog);
const order = async (args = '') => (await getAlbum('lp', `tracks${args} { id }`)).tracks.map(({ id }: any) => id);
const onAlbum = (id: string, discNumber?: number, trackNumber?: number) =>
  addTrack(id, { albumId: 'lp', discNumber, trackNumber });

describe('an album', () => {
  it('is created, changed, deleted and restored, with versions and safe resends', async () => {
    await addArtist();
    const input = { id: 'lp', title: ' Low Tide ', artistId: 'a', releaseDate: '2014–05', recordLabel: 'Shale' };
    const created = await write('createAlbum', input);
    expect(created).toMatchObject({ title: 'Low Tide', releaseDate: '2014-05', imageUrl: null, version: 1 });
    expect([await write('createAlbum', input), await getAlbum()]).toEqual([created, created]);
    expect(await refusal('createAlbum', { ...input, title: 'Other' })).toMatchObject({ errorType: 'Conflict' });

    const change = { id: 'lp', expectedVersion: 1, recordLabel: null };
    expect(await write('updateAlbum', change)).toMatchObject({ recordLabel: null, title: 'Low Tide', version: 2 });
    expect(await refusal('updateAlbum', { ...change, title: 'Late' })).toMatchObject({
      errorType: 'Conflict',
      errorInfo: { id: 'lp', version: 2 },
    });

    expect(await write('deleteAlbum', { id: 'lp' })).toMatchObject({ id: 'lp', artistId: 'a', version: 3 });
    expect(
      await catalog.data(
        '{ getAlbum(id: "lp") { id } listAlbums { items { id } } getArtist(id: "a") { albums { id } } }',
      ),
    ).toEqual({
      getAlbum: null,
      listAlbums: { items: [] },
      getArtist: { albums: [] },
    });
    expect(await refusal('updateAlbum', { id: 'lp', title: 'x' })).toMatchObject({ errorType: 'NotFound' });
    expect(await addAlbum('lp', { restore: true })).toMatchObject({ artistId: null, version: 4 });
    expect(await write('deleteAlbum', { id: 'lp' })).toMatchObject({ artistId: 'lp' });
  });

  it('is listed by title, and under its artist newest first', async () => {
    await addArtist();
    const dates = { bb: '1999', Aa: null, Éé: '2020-01-05', cc: '2020-01-04', dd: '1980' };
    for (const [index, [title, releaseDate]] of Object.entries(dates).entries())
      await addAlbum(`lp${index}`, { title, releaseDate, artistId: 'a' });
    await write('updateAlbum', { id: 'lp4', releaseDate: '2021' });
    await addAlbum('various', { title: 'zz' });
    expect(await pages('listAlbums', 'limit: 4, order: DESC', 'title')).toEqual([
      ['zz', 'Éé', 'dd', 'cc'],
      ['bb', 'Aa'],
    ]);
    const { getArtist } = await catalog.data(
      '{ getArtist(id: "a") { albums { title } latest: albums(limit: 1) { title } } }',
    );
    expect(getArtist.albums.map(({ title }: any) => title)).toEqual(['dd', 'Éé', 'cc', 'bb', 'Aa']);
    expect(getArtist.latest).toEqual([{ title: 'dd' }]);
  });

  it('comes by title among those of one date, whatever the limit (StreamMusic#476)', async () => {
    await addArtist();
    const albums = [
      ...['Fen', 'écru', 'Dune', 'Brook', 'alder', 'Cove'].map((title) => ({ title, releaseDate: '2001' })),
      ...['Zinc', 'Yew'].map((title) => ({ title, releaseDate: '2001-05' })),
      ...['Moss', 'Oak', 'Lime'].map((title) => ({ title })),
    ];
    await forAll(albums, (album, index) => addAlbum(`lp${(index * 7) % 11}`, { ...album, artistId: 'a' }));
    const titles = async (args = '') =>
      (await catalog.data(`{ getArtist(id: "a") { albums${args} { title } } }`)).getArtist.albums
        .map(({ title }: any) => title)
        .join(' ');
    expect(await titles()).toBe('Yew Zinc alder Brook Cove Dune écru Fen Lime Moss Oak');
    expect(await titles('(limit: 4)')).toBe('Yew Zinc alder Brook');
    await write('updateAlbum', { id: 'lp0', title: 'Aa' });
    expect(await titles('(limit: 3)')).toBe('Yew Zinc Aa');
  });

  it('is the node of an id that no track or artist has', async () => {
    const node = async () => (await catalog.data('{ node(id: "a") { __typename } }')).node.__typename;
    await addAlbum('a');
    expect(await node()).toBe('Album');
    await addArtist('a');
    expect(await node()).toBe('Artist');
  });

  it('is heard by its subscribers, with its artist', async () => {
    await addArtist();
    const created = await catalog.subscribe(
      `subscription { onAlbumCreated(artistId: "a") { ${ALBUM} artist { name } tracks { id } } }`,
    );
    const updated = await catalog.subscribe('subscription { onAlbumUpdated(id: "lp") { title artist { name } } }');
    const deleted = await catalog.subscribe(`subscription { onAlbumDeleted { ${DELETION} } }`);
    const all = await catalog.subscribe('subscription { onAlbumCreated { id artist { name } } }');
    await addAlbum('various');
    const album = await addAlbum('lp', { artistId: 'a' });
    await write('updateAlbum', { id: 'lp', title: 'New' });
    const deletion = await write('deleteAlbum', { id: 'various' });
    await catalog.eventsDelivered();
    const artist = { name: 'Artist a' };
    expect([created, updated, deleted, all]).toEqual([
      [{ data: { onAlbumCreated: { ...album, artist, tracks: null } } }],
      [{ data: { onAlbumUpdated: { title: 'New', artist } } }],
      [{ data: { onAlbumDeleted: deletion } }],
      [
        { data: { onAlbumCreated: { id: 'various', artist: null } } },
        { data: { onAlbumCreated: { id: 'lp', artist } } },
      ],
    ]);
  });
});

describe("an album's tracks", () => {
  it('come disc by disc, with 2 before 10 (Clementine#807)', async () => {
    await Promise.all([addArtist(), addAlbum()]);
    const ids = ['1.1', '1.2', '1.10', '1.11', '2.1', '2.2', '2.10', '2.11', '10.1', '999.999'];
    for (const id of ids.toReversed()) await onAlbum(id, ...id.split('.').map(Number));
    expect([await order(), await order('(limit: 3)')]).toEqual([ids, ids.slice(0, 3)]);
  });

  it('count as on disc 1 without a disc, and come last, by title, without a number', async () => {
    await Promise.all([addArtist(), addAlbum()]);
    for (const id of ['c', 'a', 'B', 'e', 'd']) await onAlbum(id);
    await Promise.all([onAlbum('x', 2, 1), onAlbum('y', undefined, 2), onAlbum('z', 1, 1)]);
    expect(await order()).toEqual(['z', 'y', 'x', 'a', 'B', 'c', 'd', 'e']);
    expect(await order('(limit: 5)')).toEqual(['z', 'y', 'x', 'a', 'B']);
  });

  it('begin each disc with a hidden track 0, however the number was set (Meelo#1260)', async () => {
    await Promise.all([addArtist(), addAlbum()]);
    await Promise.all([onAlbum('1.1', 1, 1), onAlbum('1.999', 1, 999), onAlbum('2.1', 2, 1), onAlbum('3.1', 3, 1)]);
    await onAlbum('none');
    const created = await onAlbum('1.0', undefined, 0);
    expect(await onAlbum('1.0', undefined, 0)).toEqual(created);
    await onAlbum('2.0', 2);
    await write('updateTrack', { id: '2.0', trackNumber: 0 });
    await addTrack('3.0', { trackNumber: 0 });
    await write('updateTrack', { id: '3.0', albumId: 'lp', discNumber: 3 });
    expect(await order()).toEqual(['1.0', '1.1', '1.999', '2.0', '2.1', '3.0', '3.1', 'none']);

    expect(await write('updateTrack', { id: '1.0', trackNumber: 0 })).toEqual(created);
    await write('updateTrack', { id: '2.0', trackNumber: null });
    expect((await order()).at(-1)).toBe('2.0');
  });

  it('take their new place when only the disc, the number or the album changes', async () => {
    await Promise.all([addArtist(), addAlbum()]);
    await Promise.all([onAlbum('p', 1, 5), onAlbum('q', 2, 5), addTrack('t', { discNumber: 2, trackNumber: 9 })]);
    for (const [change, expected] of [
      [{ albumId: 'lp' }, 'pqt'],
      [{ trackNumber: 1 }, 'ptq'],
      [{ discNumber: null }, 'tpq'],
      [{ trackNumber: null }, 'pqt'],
      [{ albumId: null }, 'pq'],
      [{ trackNumber: 7 }, 'pq'],
      [{ albumId: 'lp' }, 'ptq'],
    ] as const) {
      await write('updateTrack', { id: 't', ...change });
      expect((await order()).join(''), JSON.stringify(change)).toBe(expected);
    }
    await write('deleteTrack', { id: 't' });
    expect(await order()).toEqual(['p', 'q']);
  });

  it('are not cut off in silence', async () => {
    await Promise.all([addArtist(), addAlbum()]);
    await forAll(numbered(502), (id, index) => onAlbum(id, 1, 502 - index));
    const { data, errors } = await catalog.send('{ getAlbum(id: "lp") { tracks { trackNumber } } }');
    expect(data.getAlbum.tracks.map(({ trackNumber }: any) => trackNumber)).toEqual(
      numbered(500).map((_, index) => index + 1),
    );
    expect(errors).toMatchObject([{ errorType: 'ResultTruncated' }]);
    expect(await order('(limit: 2)')).toEqual(['t501', 't500']);
  });
});

describe("a track's own album text", () => {
  it("is the album's title when a write sets albumId alone, and outlasts a rename", async () => {
    await Promise.all([addArtist(), addAlbum(), addAlbum('ep')]);
    const created = await onAlbum('t');
    await write('updateAlbum', { id: 'lp', title: 'Renamed' });
    expect(await getTrack('t', 'album albumDetails { title }')).toEqual({
      album: 'Album lp',
      albumDetails: { title: 'Renamed' },
    });
    expect([await onAlbum('t'), await write('updateTrack', { id: 't', albumId: 'lp' })]).toEqual([created, created]);
    expect(await write('updateTrack', { id: 't', albumId: 'ep' })).toMatchObject({ album: 'Album ep' });
    expect(await write('updateTrack', { id: 't', albumId: null })).toMatchObject({ album: 'Album ep' });
  });

  it('is what the writer gives, where there is one', async () => {
    await Promise.all([addArtist(), addAlbum(), addAlbum('ep')]);
    expect(await addTrack('t', { albumId: 'lp', album: 'Deluxe' })).toMatchObject({ album: 'Deluxe' });
    expect(await write('updateTrack', { id: 't', albumId: 'ep', album: null })).toMatchObject({ album: null });
  });
});

it('sync gives 500 of each kind in a page, though a loop in APPSYNC_JS stops at 1,000', async () => {
  await forAll(numbered(500), async (id) => {
    await addArtist(id);
    await Promise.all([addAlbum(id, { artistId: id }), addTrack(id, { artistId: id })]);
  });
  const { sync } = await catalog.data(
    '{ sync(limit: 500) { artists { id } albums { id artist { id } } tracks { id artist { id } } } }',
  );
  expect([sync.artists, sync.albums, sync.tracks].map((list) => list.length)).toEqual([500, 500, 500]);
  expect([...sync.albums, ...sync.tracks].filter(({ id, artist }) => artist.id !== id)).toEqual([]);
});
