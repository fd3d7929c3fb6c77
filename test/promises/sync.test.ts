import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { Catalog } from '../support/catalog.js';
import { anyWrite, faultyTurns, inRun, settings } from './arbitraries.js';
import { Simulation } from './simulation.js';

const SYNC = `query ($cursor: String, $limit: Int) { result: sync(cursor: $cursor, limit: $limit) {
  artists { id version name } albums { id version title artistId } tracks { id version title artistId }
  deletedArtists { id version } deletedAlbums { id version } deletedTracks { id version } cursor hasMore
} }`;

const round = fc.record({
  writes: fc.array(anyWrite, { minLength: 1, maxLength: 4 }),
  turns: faultyTurns,
  limit: fc.integer({ min: 1, max: 3 }),
  // The indexes lag by up to a round, which stays under a minute.
  lastsMs: fc.constantFrom(0, 1, 59_000),
});

it('promise 6: a client that follows sync ends with the catalog, despite lag, equal times and writes while it pages', async () => {
  // The clock stands still but for the test's moves, so that writes share their timestamps.
  const catalog = new Catalog();
  const start = Date.now();
  await catalog.start({ hooks: { now: () => start + catalog.clockOffsetMs } });
  onTestFinished(() => catalog.stop());
  const simulation = await Simulation.attach(catalog);
  const copy = new Map();
  let cursor: string | null = null;

  async function follow(limit: number) {
    for (let hasMore = true; hasMore;) {
      const { result: page, error } = await simulation.send(SYNC, { cursor, limit });
      if (error) return expect(error.errorType).toBe('Unavailable');
      for (const item of Object.values<any>(page).filter(Array.isArray).flat()) {
        if (item.version > (copy.get(item.id)?.version ?? 0)) copy.set(item.id, { ...item });
      }
      ({ cursor, hasMore } = page);
    }
  }

  const property = fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 4 }), async (rounds) => {
    const run = await simulation.begin();
    for (const id of ['a', 'b', 'c']) await simulation.write('createArtist', inRun(run, { id, name: 'one' }));
    for (const { writes, turns, limit, lastsMs } of rounds) {
      const tasks = writes.map(
        ([mutation, input]) =>
          () =>
            simulation.write(mutation, inRun(run, input)),
      );
      await simulation.interleave<unknown>([() => follow(limit), ...tasks], turns);
      catalog.clockOffsetMs += lastsMs;
      await follow(limit);
      await simulation.lag.catchUp();
    }
    await follow(500);

    const rows = (await Promise.all(['Artists', 'Albums', 'Tracks'].map((table) => catalog.rows(table)))).flat();
    const server = rows.map(({ id, version, name, title, artistId, deletedAt }) => {
      const content = name ? { name: name.S } : { title: title?.S, artistId: artistId?.S ?? null };
      return [id.S, { id: id.S, version: Number(version.N), ...(!deletedAt && content) }];
    });
    expect(Object.fromEntries(copy)).toEqual(Object.fromEntries(server));
  });
  await fc.assert(property, settings(50));
});
