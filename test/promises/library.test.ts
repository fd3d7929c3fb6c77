// Two devices edit one library while a third follows it. Each sends a request again until it is answered, as a client
// does. A write that lands after its own resend is two copies in flight, which the library's promises leave out.
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { adding, Device, listed, listener, OPERATIONS, type Operation } from '../library/support.js';
import { useCatalog } from '../support/catalog.js';
import { operationsOn } from '../support/operations.js';
import { calmTurns, faultyTurns, settings } from './arbitraries.js';
import { FAULTS, Simulation, type Turn } from './simulation.js';

type Edit = [Operation, any];

const catalog = useCatalog('all');
const TRACKS = ['t', 'u', 'v'];
const FIRST = ['x', 'y', 'z'];
let simulation: Simulation;

beforeAll(async () => {
  simulation = await Simulation.attach(catalog);
  const { addArtist, addTrack } = operationsOn(catalog);
  await addArtist();
  for (const id of TRACKS) await addTrack(id);
});

/** A new listener, whose playlist has the entries x, y and z, each from a call of its own. */
async function begin() {
  const { token, rows } = await listener(catalog, await simulation.begin());
  const answer = async ([operation, variables]: Edit) => {
    for (;;) {
      const { result, error } = await simulation.send(OPERATIONS[operation], variables, token);
      if (error?.errorType !== 'Unavailable') return { result, error };
    }
  };
  const call = async (operation: Operation, variables = {}) => {
    const { result, error } = await answer([operation, variables]);
    expect(error).toBeUndefined();
    return result;
  };
  await call('create', { input: { id: 'p', name: 'p' } });
  for (const id of FIRST) await call('add', adding('p', [id]));
  const user = { call };
  const follower = new Device();
  await follower.sync(user);

  return {
    rows,
    answer,
    call,
    /** Resolves to what the lists show afterwards, which the follower must come to hold too. */
    async run(devices: (() => Promise<unknown>)[], turns: Turn[], followerPasses = 2) {
      const follow = async () => {
        for (let pass = 0; pass < followerPasses; pass += 1) await follower.sync(user, 3);
      };
      const inTime = turns.map((turn) => (turn.fault === 'late write' ? { ...turn, fault: 'error' as const } : turn));
      // The clock moves on between calls, so a write can land behind a cursor.
      await simulation.interleave([...devices, follow], inTime, async () => void (catalog.clockOffsetMs += 100));
      const library = await listed(user);
      expect(await follower.sync(user), 'the follower ends with the library').toEqual(library);
      return {
        order: library.playlists[0]?.entries.map(({ id }: any) => id) as string[],
        name: library.playlists[0]?.name,
        likes: library.likes.sort((a, b) => a.likedAt.localeCompare(b.likedAt)).map(({ itemId }) => itemId),
      };
    },
  };
}

/** What the edits come to, one after the other. A removed entry keeps its place. */
function model(edits: Edit[]) {
  let [places, likes, name] = [FIRST, [] as string[], 'p'];
  const removed = new Set();
  const put = (ids: string[], before?: string) => {
    const rest = places.filter((id) => !ids.includes(id));
    places = rest.toSpliced(rest.includes(before!) ? rest.indexOf(before!) : rest.length, 0, ...ids);
  };
  for (const [operation, { input, id, before, ids }] of edits) {
    const added = input?.entries?.map((entry: any) => entry.id);
    if (operation === 'add' && !places.includes(added[0])) put(added, input.before);
    if (operation === 'move' && places.includes(id) && !removed.has(id) && id !== before) put([id], before);
    if (operation === 'remove') for (const each of ids) if (places.includes(each)) removed.add(each);
    if (operation === 'like') likes = [...new Set([...likes, ...ids])];
    if (operation === 'unlike') likes = likes.filter((each) => !ids.includes(each));
    if (operation === 'update') name = input.name;
  }
  return { order: places.filter((id) => !removed.has(id)), name, likes };
}

const runOf = (name: string) => [`${name}1`, `${name}2`, `${name}3`];

/** `places` are the entries that can be moved, or named by `before`. */
function edits(runs: string[], places: string[], maxLength: number) {
  const before = fc.constantFrom(undefined, ...places);
  const tracks = fc.shuffledSubarray(TRACKS, { minLength: 1 });
  const add = fc.tuple(fc.constantFrom(...runs), before).map(([run, at]) => ['add', adding('p', runOf(run), at)]);
  const edit = (operation: Operation, variables: object) =>
    fc.tuple(fc.constant(operation), fc.record(variables as any));
  const any = fc.oneof(
    { weight: 3, arbitrary: add },
    { weight: 2, arbitrary: edit('move', { id: fc.constantFrom(...places), before }) },
    {
      weight: 2,
      arbitrary: edit('remove', { ids: fc.subarray([...FIRST, `${runs[0]}2`], { minLength: 1, maxLength: 2 }) }),
    },
    edit('like', { ids: tracks }),
    edit('unlike', { ids: tracks }),
    edit('update', { input: fc.record({ id: fc.constant('p'), name: fc.constantFrom('one', 'two') }) }),
    edit('create', { input: fc.constant({ id: 'p', name: 'p' }) }),
  );
  return fc.array(fc.noBias(any), { minLength: 3, maxLength }) as fc.Arbitrary<Edit[]>;
}

it('edits apply in the order in which they arrive, under faults at any call', async () => {
  const anyEdits = edits(['a', 'b', 'c'], [...FIRST, 'a1', 'a2', 'a3'], 9);
  const property = fc.asyncProperty(anyEdits, faultyTurns, async (list, turns) => {
    const { answer, run } = await begin();
    const devices = async () => {
      for (const edit of list) {
        const { error } = await answer(edit);
        // Only a move of an entry that has not been added yet is refused.
        if (error) expect([edit[0], error.errorType]).toEqual(['move', 'NotFound']);
      }
    };
    const [found, expected] = [await run([devices], turns), model(list)];
    // Likes that a resend filled in are dated by the resend.
    expect({ ...found, likes: found.likes.sort() }).toEqual({ ...expected, likes: expected.likes.sort() });
  });
  await fc.assert(property, settings(25));
});

it.each([
  ['in any order of calls', calmTurns],
  ['under faults', faultyTurns],
])('edits of two devices at once all apply, and each call stays together, %s', async (_, anyTurns) => {
  const [mine, yours] = [edits(['a', 'b'], FIRST, 4), edits(['c', 'd'], FIRST, 4)];
  const property = fc.asyncProperty(mine, yours, anyTurns, async (first, second, turns) => {
    const { call, run } = await begin();
    const device = (list: Edit[]) => async () => {
      for (const edit of list) await call(...edit);
    };
    const { order, likes } = await run([device(first), device(second)], turns);
    const expected = model([...first, ...second]);
    expect(order.toSorted(), 'every add survives, and a removal beats a move').toEqual(expected.order.toSorted());
    for (const name of 'abcd') {
      const own = expected.order.filter((id) => id.startsWith(name));
      expect(order.join(), 'together and in order').toContain(own.join());
    }
    // Each device's last word on a track stands, unless the other's last word differs.
    const [one, other] = [expected.likes, model([...second, ...first]).likes];
    for (const id of TRACKS.filter((each) => one.includes(each) === other.includes(each))) {
      expect(likes.includes(id), `the like of ${id}`).toBe(one.includes(id));
    }
  });
  await fc.assert(property, settings(20));
});

describe.each(FAULTS.filter((fault) => fault !== 'late write'))('a %s at each call in turn', (fault) => {
  const at = (call: number): Turn[] =>
    Array.from({ length: call + 1 }, (_, index) => ({ pick: call, fault: index === call ? fault : null, catchUp: 0 }));

  it('leaves each edit to be finished by its resend', async () => {
    const list: Edit[] = [
      ['add', adding('p', runOf('a'), 'y')],
      ['move', { id: 'z', before: 'a2' }],
      ['remove', { ids: ['x', 'a1'] }],
      ['like', { ids: ['t'] }],
      ['unlike', { ids: ['t'] }],
      ['update', { input: { id: 'p', name: 'one' } }],
    ];
    // A move makes five calls, its event included, and no edit makes more.
    for (let index = 0; index < 5; index += 1) {
      const { call, run } = await begin();
      for (const edit of list) await simulation.interleave([() => call(...edit)], at(index));
      expect(await run([], [], 0), `call ${index}`).toEqual(model(list));
    }
  });

  it('still sweeps a deleted playlist, and still erases', async () => {
    // A deletion and its sweep make eight calls, and an erasure seven.
    for (let index = 0; index < 8; index += 1) {
      const { call, rows } = await begin();
      // The function signs its calls by the real clock.
      catalog.clockOffsetMs = 0;
      const keys = async () => (await rows()).map(({ rowKey }) => rowKey.S);
      await simulation.interleave([() => call('delete', { id: 'p' })], at(index));
      expect(await keys(), `call ${index}`).toEqual(['P p']);
      expect(await simulation.interleave([() => call('erase')], at(index))).toEqual([true]);
      expect(await keys(), `call ${index}`).toEqual(['erasure']);
    }
  });
});
