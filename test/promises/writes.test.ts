import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { numbered, type Mutation } from '../support/operations.js';
import { calmTurns, faultyTurns, inRun, settings } from './arbitraries.js';
import { Simulation } from './simulation.js';

const catalog = useCatalog('all');
let simulation: Simulation;
beforeAll(async () => void (simulation = await Simulation.attach(catalog)));

/** Starts a run with the artists a and b, a's track x, and the album lp. */
async function begin() {
  const run = await simulation.begin();
  const write = (mutation: Mutation, input: object) => simulation.write(mutation, inRun(run, input));
  const read = async (field: string, id: string, selection: string) =>
    (await simulation.send(`{ result: ${field}(id: "${run}${id}") { ${selection} } }`)).result;
  for (const id of ['a', 'b']) await write('createArtist', { id, name: id });
  await write('createTrack', { id: 'x', artistId: 'a', title: 'x', duration: 1 });
  await write('createAlbum', { id: 'lp', title: 'lp' });
  await simulation.settle();
  return { run, write, read };
}

describe('promise 2: parallel writes never refuse each other by accident', () => {
  it('50 tracks for one artist all succeed', () =>
    fc.assert(
      fc.asyncProperty(calmTurns, async (turns) => {
        const { write, read } = await begin();
        const tasks = numbered(50).map(
          (id) => () => write('createTrack', { id, artistId: 'b', title: id, duration: 1 }),
        );
        expect((await simulation.interleave(tasks, turns)).filter(({ error }) => error)).toEqual([]);
        expect(await read('getArtist', 'b', 'trackCount')).toEqual({ trackCount: 50 });
      }),
      settings(3),
    ));

  it('updates of different fields all apply', () =>
    fc.assert(
      fc.asyncProperty(calmTurns, async (turns) => {
        const { run, write, read } = await begin();
        const changes = [{ title: 'new' }, { genre: 'new' }, { duration: 2 }, { artistId: 'b' }];
        await simulation.interleave(
          changes.map((change) => () => write('updateTrack', { id: 'x', ...change })),
          turns,
        );
        expect(await read('getTrack', 'x', 'title genre duration artistId version')).toEqual(
          inRun(run, Object.assign({ version: 5 }, ...changes)),
        );
      }),
      settings(25),
    ));

  it('an album, a disc and a number set at once all count towards the order', () =>
    fc.assert(
      fc.asyncProperty(calmTurns, async (turns) => {
        const { run, write, read } = await begin();
        for (const [id, trackNumber] of Object.entries({ z: 4, w: 6 }))
          await write('createTrack', {
            id,
            title: id,
            artistId: 'a',
            duration: 1,
            albumId: 'lp',
            discNumber: 2,
            trackNumber,
          });
        const changes = [{ albumId: 'lp' }, { discNumber: 2 }, { trackNumber: 5 }];
        await simulation.interleave(
          changes.map((change) => () => write('updateTrack', { id: 'x', ...change })),
          turns,
        );
        await simulation.settle();
        expect(await read('getAlbum', 'lp', 'tracks { id }')).toEqual({
          tracks: ['z', 'x', 'w'].map((id) => ({ id: run + id })),
        });
      }),
      settings(15),
    ));

  it('exactly one of several updates from one version wins', () =>
    fc.assert(
      fc.asyncProperty(calmTurns, async (turns) => {
        const { write, read } = await begin();
        const tasks = ['p', 'q', 'r'].map(
          (title) => () => write('updateTrack', { id: 'x', title, expectedVersion: 1 }),
        );
        const answers = await simulation.interleave(tasks, turns);
        expect(answers.map(({ error }) => error?.errorType).sort()).toEqual(['Conflict', 'Conflict', undefined]);
        expect(answers.find(({ result }) => result)!.result).toMatchObject(
          await read('getTrack', 'x', 'title version'),
        );
      }),
      settings(25),
    ));
});

describe('promise 3: a resent write applies once', () => {
  it.each<[Mutation, object]>([
    ['createArtist', { id: 'c', name: 'c' }],
    ['createTrack', { id: 'y', artistId: 'a', title: 'y', duration: 1 }],
    ['updateArtist', { id: 'a', name: 'new', expectedVersion: 1 }],
    ['updateTrack', { id: 'x', title: 'new', genre: null, expectedVersion: 1 }],
    ['updateTrack', { id: 'x', artistId: 'b' }],
    ['updateTrack', { id: 'x', albumId: 'lp', featuredArtistIds: ['b'], explicit: false }],
    ['createAlbum', { id: 'ep', title: 'ep', artistId: 'a' }],
    ['updateAlbum', { id: 'lp', artistId: 'a', expectedVersion: 1 }],
    ['deleteAlbum', { id: 'lp' }],
    ['deleteTrack', { id: 'x', expectedVersion: 1 }],
    ['deleteArtist', { id: 'b' }],
  ])('%s, sent by twins that resend through faults', (mutation, input) =>
    fc.assert(
      fc.asyncProperty(faultyTurns, async (turns) => {
        const { write } = await begin();
        const sendUntilAnswered = async (): ReturnType<typeof write> => {
          const answer = await write(mutation, input);
          return answer.error?.errorType === 'Unavailable' ? sendUntilAnswered() : answer;
        };
        const [first, second] = await simulation.interleave([sendUntilAnswered, sendUntilAnswered], turns);
        expect(first.error).toBeUndefined();
        expect(second).toEqual(first);
        expect(simulation.applied).toHaveLength(1);
        expect(simulation.events.length).toBeLessThanOrEqual(1);
        expect(await write(mutation, input)).toEqual(first);
      }),
      settings(20),
    ),
  );
});

describe('promise 4: a read sees the last acknowledged write, or says that it failed', () => {
  it.each([
    'getTrack(id: "RUNx") { duration artist { name } }',
    'getTracks(ids: ["RUNx"]) { duration artist { name } }',
    'node(id: "RUNx") { ... on Track { duration artist { name } } }',
    'search(text: "RUNx") { ... on Track { duration artist { name } } }',
  ])('%s', (field) =>
    fc.assert(
      fc.asyncProperty(faultyTurns, async (turns) => {
        const { run, write } = await begin();
        await write('updateTrack', { id: 'x', duration: 2 });
        await write('updateArtist', { id: 'a', name: 'new' });
        const reads = Array(8).fill(() => simulation.send(`{ result: ${field.replace('RUN', run)} }`));
        for (const { result, error } of await simulation.interleave<any>(reads, turns)) {
          if (error) expect(error.errorType).toBe('Unavailable');
          else expect([result].flat()).toEqual([{ duration: 2, artist: { name: `${run}new` } }]);
        }
        // The embedded store is always consistent, so only the request shows that DynamoDB would be.
        const tableReads = catalog.calls.filter(
          ({ operation, input }) => /Get|Query/.test(operation) && !input.IndexName,
        );
        const parts = tableReads.flatMap(({ input }) =>
          input.RequestItems ? Object.values<any>(input.RequestItems) : [input],
        );
        expect(parts.filter(({ ConsistentRead }) => !ConsistentRead)).toEqual([]);
      }),
      settings(15),
    ),
  );
});
