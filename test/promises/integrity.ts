import fc from 'fast-check';
import { expect } from 'vitest';
import { anyWrite, calmTurns, faultyTurns, inRun } from './arbitraries.js';
import type { Simulation } from './simulation.js';

const ARTISTS = ['a', 'b', 'c'];

/** This run's live items and search rows, straight from the tables. */
export async function stored({ catalog }: Simulation, run: string) {
  const call = (operation: string, input: object): Promise<any> =>
    catalog.runtime.surroundings.store.call(operation, input);
  const live = async (table: string, ids: string[]) => {
    const reads = await Promise.all(
      ids.map((id) => call('GetItem', { TableName: catalog.tableName(table), Key: { id: { S: run + id } } })),
    );
    return reads.map(({ Item }) => Item).filter((item) => item && !item.deletedAt);
  };
  const rowsAt = async (place: string) => {
    const { Items } = await call('Query', {
      TableName: catalog.tableName('Search'),
      KeyConditionExpression: 'place = :place AND begins_with(term, :run)',
      ExpressionAttributeValues: { ':place': { S: place }, ':run': { S: run } },
    });
    return Items;
  };
  const [artists, tracks] = [await live('Artists', ARTISTS), await live('Tracks', ['x', 'y'])];
  const tracksOf = (artist: any) => tracks.filter(({ artistId }) => artistId.S === artist.id.S);
  return { artists, tracks, tracksOf, rowsAt };
}

async function holdsAtEveryStep(simulation: Simulation, run: string) {
  const { artists, tracks, tracksOf, rowsAt } = await stored(simulation, run);
  const rows = await rowsAt('start');
  for (const track of tracks)
    expect(
      artists.map(({ id }) => id.S),
      'no orphan',
    ).toContain(track.artistId.S);
  for (const artist of artists)
    expect(Number(artist.trackCount.N), 'count never too low').toBeGreaterThanOrEqual(tracksOf(artist).length);
  for (const item of [...artists, ...tracks])
    expect(
      rows.map(({ stamp }) => stamp.S),
      'always searchable',
    ).toContain(item.searchStamp.S);
  const termsAt = async (place: string) => (await rowsAt(place)).map(({ term }: any) => term.S);
  for (const { id, featuredArtistIds, genreKey } of tracks) {
    for (const { S } of featuredArtistIds?.L ?? [])
      expect(await termsAt(`featuredArtistIds ${S}`), 'always looked up').toContain(id.S);
    if (genreKey) expect(await termsAt('genre'), 'always looked up').toContain(genreKey.S);
  }
}

/** Once all is quiet, readers follow each soft reference just when its target is live, from either end. */
async function checkReferences(simulation: Simulation, run: string) {
  const { artists, tracks } = await stored(simulation, run);
  const read = async (field: string) => {
    const { result, error } = await simulation.send(`{ result: ${field} }`);
    expect(error).toBeUndefined();
    return result;
  };
  const ids = (items: any[]) => items.map(({ id }) => id.S ?? id);
  const featuredIn = (track: any) => (track.featuredArtistIds?.L ?? []).map(({ S }: any) => S);
  const album = await read(`getAlbum(id: "${run}lp") { id artistId artist { id } tracks { id } }`);
  if (album) {
    expect(album.artist?.id).toBe(ids(artists).find((id) => id === album.artistId));
    expect(ids(album.tracks).sort()).toEqual(ids(tracks.filter(({ albumId }) => albumId)));
  }
  for (const track of tracks) {
    const shown = await read(`getTrack(id: "${track.id.S}") { featuredArtists { id } albumDetails { id } }`);
    expect(ids(shown.featuredArtists)).toEqual(featuredIn(track).filter((id: string) => ids(artists).includes(id)));
    expect(shown.albumDetails?.id).toBe(track.albumId && album?.id);
  }
  for (const artistId of ARTISTS.map((id) => run + id)) {
    const { items } = await read(`listTracksFeaturing(artistId: "${artistId}") { items { id } }`);
    expect(ids(items)).toEqual(ids(tracks.filter((track) => featuredIn(track).includes(artistId))));
  }
}

function checkEvents({ events, applied }: Simulation, hadFaults: boolean) {
  expect(
    events.filter(({ errors }) => errors),
    'complete events',
  ).toEqual([]);
  const heard = events.map(({ data }) => `${data.event.id} ${data.event.version}`).sort();
  const written = applied.map(({ id, version }) => `${id.S} ${version.N}`).sort();
  expect(heard, 'one event a write').toEqual(hadFaults ? written.filter((change) => heard.includes(change)) : written);
}

/** Promises 1, 5 and 7, over rounds of concurrent writes. */
export function integrity(simulation: Simulation, withFaults: boolean, write = anyWrite) {
  const round = fc.record({
    writes: fc.array(write, { minLength: 2, maxLength: 4 }),
    turns: withFaults ? faultyTurns : calmTurns,
    rests: fc.boolean(),
  });

  return fc.asyncProperty(fc.array(round, { minLength: 2, maxLength: 3 }), async (rounds) => {
    const run = await simulation.begin();
    for (const id of ARTISTS) await simulation.write('createArtist', inRun(run, { id, name: 'one' }));
    await simulation.write('createAlbum', inRun(run, { id: 'lp', title: 'one', artistId: 'b' }));
    await simulation.write('createTrack', inRun(run, { id: 'x', artistId: 'a', title: 'one', duration: 1 }));

    for (const { writes, turns, rests } of rounds) {
      if (rests) await simulation.settle();
      Object.assign(simulation, { events: [], applied: [] });
      const tasks = writes.map(
        ([mutation, input]) =>
          () =>
            simulation.write(mutation, inRun(run, input)),
      );
      const answers = await simulation.interleave(tasks, turns, () => holdsAtEveryStep(simulation, run));
      for (const { error } of answers.filter((answer) => answer.error)) {
        expect(['Conflict', 'NotFound', ...(withFaults ? ['Unavailable'] : [])], JSON.stringify(error)).toContain(
          error.errorType,
        );
        expect(error.message).not.toMatch(/Injected|DynamoD/i);
      }
      checkEvents(simulation, withFaults);
    }

    await simulation.settle();
    await checkReferences(simulation, run);
    const { artists, tracksOf } = await stored(simulation, run);
    for (const artist of artists) {
      if (!withFaults) expect(Number(artist.trackCount.N), 'exact count').toBe(tracksOf(artist).length);
      const { error } = await simulation.write('deleteArtist', { id: artist.id.S });
      expect(error?.errorType, 'deletable just when empty').toBe(tracksOf(artist).length > 0 ? 'Conflict' : undefined);
    }
  });
}
