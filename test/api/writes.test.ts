import { describe, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { LaggingIndex } from '../support/lagging-index.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog();
const { write, refusal, addArtist, addTrack, getArtist, getTrack } = operationsOn(catalog);

describe('a create', () => {
  it('starts at version 1, with the fields that were left out null', async () => {
    const artist = await write('createArtist', { name: 'Solo' });
    expect(artist).toMatchObject({ name: 'Solo', bio: null, imageUrl: null, trackCount: 0, version: 1 });
    expect(artist.updatedAt).toBe(artist.createdAt);
    expect(await getArtist(artist.id)).toEqual(artist);
  });

  it('of a track counts it, and answers with the artist as it now is', async () => {
    await addArtist();
    const query =
      'mutation { createTrack(input: { title: "T", artistId: "a", duration: 0 }) { artist { trackCount version } } }';
    expect(await catalog.data(query)).toEqual({ createTrack: { artist: { trackCount: 1, version: 1 } } });
  });

  it('of a track is NotFound for a missing or deleted artist, and leaves nothing', async () => {
    await addArtist('gone');
    await write('deleteArtist', { id: 'gone' });
    for (const artistId of ['never', 'gone']) {
      expect(await refusal('createTrack', { title: 'T', artistId, duration: 1 })).toMatchObject({
        errorType: 'NotFound',
        errorInfo: { id: artistId },
      });
    }
    expect([await catalog.rows('Tracks'), (await catalog.rows('Search')).filter(({ id }) => id)]).toEqual([[], []]);
    expect(await catalog.rows('Artists')).toHaveLength(1);
  });

  it('needs restore to reuse a deleted id, and then carries the version on', async () => {
    await Promise.all([addArtist(), addArtist('b')]);
    await addTrack('t', { album: 'Old', genre: 'Old' });
    await write('deleteTrack', { id: 't' });
    const input = { id: 't', title: 'Back', artistId: 'b', duration: 5 };
    expect(await refusal('createTrack', input)).toMatchObject({
      errorType: 'Conflict',
      errorInfo: { id: 't', version: 2 },
    });
    expect(await write('createTrack', { ...input, restore: true })).toMatchObject({
      ...input,
      album: null,
      genre: null,
      version: 3,
    });
    expect([(await getArtist('a')).trackCount, (await getArtist('b')).trackCount]).toEqual([0, 1]);
  });

  it('with restore makes a new item, but never replaces a live one', async () => {
    expect(await addArtist('a', { restore: true })).toMatchObject({ version: 1 });
    expect(await refusal('createArtist', { id: 'a', name: 'Other', restore: true })).toMatchObject({
      errorType: 'Conflict',
    });
  });

  it('gets Conflict when it is resent after someone changed the item', async () => {
    await addArtist();
    await write('updateArtist', { id: 'a', bio: 'Added' });
    expect(await refusal('createArtist', { id: 'a', name: 'Artist a' })).toMatchObject({
      errorType: 'Conflict',
      errorInfo: { id: 'a', version: 2 },
    });
  });
});

describe('an update', () => {
  it('keeps what is left out, and clears what is null or blank', async () => {
    await addArtist();
    const before = await addTrack('t', { album: 'A', genre: 'G', releaseDate: '2001' });
    catalog.clockOffsetMs = 1000;
    const after = await write('updateTrack', { id: 't', album: null, genre: '  ', duration: 0 });
    expect(after).toEqual({
      ...before,
      album: null,
      genre: null,
      duration: 0,
      version: 2,
      updatedAt: expect.any(String),
    });
    expect(after.updatedAt > before.updatedAt).toBe(true);
  });

  it('changes nothing when the values are already stored, whatever version it expects', async () => {
    const artist = await addArtist();
    for (const input of [{}, { name: ' Artist a ' }, { bio: null, expectedVersion: 7 }]) {
      expect(await write('updateArtist', { id: 'a', ...input })).toEqual(artist);
    }
  });

  it('is not put off by a track count that has changed', async () => {
    await addArtist();
    await addTrack('t');
    expect(await write('updateArtist', { id: 'a', name: 'New', expectedVersion: 1 })).toMatchObject({
      version: 2,
      trackCount: 1,
    });
  });

  it('of a deleted item is NotFound', async () => {
    await addArtist();
    await write('deleteArtist', { id: 'a' });
    expect(await refusal('updateArtist', { id: 'a', name: 'Artist a' })).toMatchObject({
      errorType: 'NotFound',
      errorInfo: { id: 'a' },
    });
  });
});

describe('a delete', () => {
  it('leaves a tombstone without content, and can be resent', async () => {
    await addArtist();
    await addTrack('t', { album: 'A', genre: 'G', releaseDate: '2001' });
    const deletion = await write('deleteTrack', { id: 't', expectedVersion: 1 });
    expect(deletion).toEqual({ id: 't', artistId: 'a', version: 2, deletedAt: expect.any(String) });
    expect(await write('deleteTrack', { id: 't', expectedVersion: 1 })).toEqual(deletion);
    expect([await getTrack('t'), (await getArtist()).trackCount]).toEqual([null, 0]);
    expect(Object.keys((await catalog.rows('Tracks'))[0]).sort()).toEqual([
      'artistId',
      'changeKey',
      'createdAt',
      'deletedAt',
      'id',
      'kind',
      'placements',
      'stamp',
      'updatedAt',
      'version',
    ]);
  });

  it('tells a stale version from an id that never existed', async () => {
    await addArtist();
    expect(await refusal('deleteArtist', { id: 'a', expectedVersion: 2 })).toMatchObject({
      errorType: 'Conflict',
      errorInfo: { id: 'a', version: 1 },
    });
    expect(await refusal('deleteArtist', { id: 'b' })).toMatchObject({ errorType: 'NotFound', errorInfo: { id: 'b' } });
    expect(await catalog.rows('Artists')).toHaveLength(1);
  });

  it('of an artist is refused while the index has yet to show a new track', async () => {
    await LaggingIndex.attach(catalog);
    await addArtist();
    await addTrack('t');
    expect(await refusal('deleteArtist', { id: 'a' })).toMatchObject({
      errorType: 'Conflict',
      message: expect.stringContaining('still has tracks'),
    });
  });

  it('of an artist goes through while the index still lists over 100 deleted tracks, and those stay readable', async () => {
    const lag = await LaggingIndex.attach(catalog);
    await addArtist();
    await forAll(numbered(101), (id) => addTrack(id));
    await lag.catchUp();
    await forAll(numbered(101), (id) => write('deleteTrack', { id }));
    expect(await write('deleteArtist', { id: 'a' })).toMatchObject({ id: 'a', artistId: 'a', version: 2 });
    expect(await catalog.data('{ listTracks(limit: 1) { items { artist { name } } } }')).toEqual({
      listTracks: { items: [{ artist: { name: 'Artist a' } }] },
    });
  });
});

describe('when DynamoDB fails', () => {
  const failTrackWrites = (code: string) => {
    catalog.intercept = ({ operation, input }, proceed) =>
      operation === 'UpdateItem' && input.TableName.includes('Tracks')
        ? Promise.reject(new DynamoDbError(code, 'Secret detail'))
        : proceed();
  };

  it('the client gets Unavailable, and only the log gets the detail', async () => {
    await addArtist();
    failTrackWrites('ThrottlingException');
    const error = await refusal('createTrack', { title: 'T', artistId: 'a', duration: 1 });
    expect(error?.errorType).toBe('Unavailable');
    expect(JSON.stringify(error)).not.toMatch(/Secret|DynamoD/i);
    expect(catalog.logs).toEqual([
      expect.stringMatching(/^resolvers\/catalog\/errors.ts:\d+: StoreFailed .*Secret detail/),
    ]);
    expect((await getArtist()).trackCount).toBe(0);
  });

  it('a count that stayed too high delays the deletion of the artist by two minutes', async () => {
    await addArtist();
    failTrackWrites('InternalServerError');
    await refusal('createTrack', { title: 'T', artistId: 'a', duration: 1 });
    expect((await getArtist()).trackCount).toBe(1);
    expect((await refusal('deleteArtist', { id: 'a' }))?.errorType).toBe('Conflict');
    catalog.clockOffsetMs = 121_000;
    expect(await write('deleteArtist', { id: 'a' })).toMatchObject({ version: 2 });
  });
});
