import type { ApiResponse, Variables } from '../../api-client.js';
import { expectEqual } from '../expect.js';
import { deleting, writing, type Trial } from '../trial.js';

const RACERS = 5;

export async function partialUpdate(trial: Trial): Promise<void> {
  const id = await trial.createTrack(await trial.createArtist(), 'Partial');
  await trial.update('Track', id, { album: 'Kept', genre: 'Cleared' });
  const query =
    'mutation ($id: ID!, $unset: String) { updateTrack(input: { id: $id, album: $unset, genre: null }) { album genre } }';
  expectEqual('The track', await trial.api.request(query, { id }), { updateTrack: { album: 'Kept', genre: null } });
}

export async function noOrphans(trial: Trial): Promise<void> {
  const artistId = await trial.createArtist();
  const trackId = await trial.createTrack(artistId, 'Only');
  const errorOf = async (query: string, variables: Variables): Promise<unknown> =>
    (await trial.api.send(query, variables)).errors?.[0]?.errorType;
  expectEqual('Deleting an artist who has a track', await errorOf(deleting('Artist'), { id: artistId }), 'Conflict');
  await trial.delete('Track', trackId);
  await trial.delete('Artist', artistId);
  const input = { id: trial.newId('Track'), artistId, title: 'Late', duration: 1 };
  expectEqual('A track for a deleted artist', await errorOf(writing('create', 'Track'), { input }), 'NotFound');
}

export async function conflict(trial: Trial): Promise<void> {
  const id = await trial.createTrack(await trial.createArtist(), 'Contested');
  const update = (duration: number): Promise<ApiResponse<unknown>> =>
    trial.api.send(writing('update', 'Track'), { input: { id, expectedVersion: 1, duration } });
  expectEqual('The first update', (await update(2)).data, { updateTrack: { version: 2 } });
  expectEqual('The resent update', (await update(2)).data, { updateTrack: { version: 2 } });
  const [error] = (await update(3)).errors ?? [];
  expectEqual('The stale update', [error?.errorType, error?.errorInfo], ['Conflict', { id, version: 2 }]);
}

/** Only a write that loses a race gets past the first read, fails DynamoDB's condition, and reaches the recheck step. */
export async function racingWrites(trial: Trial): Promise<void> {
  const race = async (query: string, inputOf: (racer: number) => Variables): Promise<string[]> => {
    type Written = Record<string, { version: number } | null>;
    const sending = Array.from({ length: RACERS }, (_, racer) =>
      trial.api.send<Written>(query, { input: inputOf(racer) }),
    );
    // Clean-up must not start while a write is under way.
    await Promise.allSettled(sending);
    return (await Promise.all(sending))
      .map(({ data, errors }) => errors?.[0]?.errorType ?? `version ${Object.values(data ?? {})[0]?.version}`)
      .sort();
  };
  const artistId = trial.newId('Artist');
  const contests = [
    ['Artist', 'name', { id: artistId }],
    ['Album', 'title', { id: trial.newId('Album') }],
    ['Track', 'title', { id: trial.newId('Track'), artistId, duration: 1 }],
  ] as const;
  for (const [kind, label, values] of contests) {
    const twins = await race(writing('create', kind), () => ({ ...values, [label]: 'Twin' }));
    expectEqual(`The outcome of equal create${kind} calls`, twins, Array(RACERS).fill('version 1'));
    const rivals = await race(writing('update', kind), (racer) => ({
      id: values.id,
      expectedVersion: 1,
      [label]: `Rival ${racer}`,
    }));
    const oneWinner = [...Array<string>(RACERS - 1).fill('Conflict'), 'version 2'];
    expectEqual(`The outcome of rival update${kind} calls`, rivals, oneWinner);
  }
  const count = (): Promise<unknown> => trial.api.request(`{ getArtist(id: "${artistId}") { trackCount } }`);
  await trial.eventually('The count', count, { getArtist: { trackCount: 1 } });
}
