import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { startCatalog } from '../../support/catalog.js';
import { rivalStories, soloStories, type Step } from './steps.js';
import { World } from './world.js';

const seed = Number(process.env.SIMULATION_SEED ?? 1);
const numRuns = Number(process.env.SIMULATION_RUNS ?? 8);
const timeout = numRuns * 20_000;

// The simulation decides when a tab hears of another.
vi.stubGlobal('BroadcastChannel', undefined);
vi.stubGlobal('navigator', undefined);

/** Resolves to the outcomes that the runs came across. */
async function simulate(stories: fc.Arbitrary<Step[]>, merging: fc.Arbitrary<boolean[]>) {
  const tally: Record<string, number> = {};
  const property = fc.asyncProperty(stories, merging, async (story, merging) => {
    const catalog = await startCatalog();
    try {
      await new World(catalog, merging, tally).run(story);
    } finally {
      await catalog.stop();
    }
  });
  // Each run starts a server, which makes shrinking too slow.
  await fc.assert(property, { seed, numRuns, endOnFailure: true, unbiased: true });
  if (process.env.SIMULATION_RUNS) console.log(tally);
  return Object.keys(tally);
}

it(
  'ends with every tab equal to the server, and no edit lost or written over an unseen change',
  { timeout },
  async () => {
    const outcomes = await simulate(rivalStories, fc.constant([true, true, false]));
    const refusals = ['Conflict', 'BadRequest', 'NotFound', 'retried Conflict'];
    expect(outcomes).toEqual(expect.arrayContaining(['unchanged', 'resent', 'folded', 'merged', 'moved', ...refusals]));
  },
);

it('refuses nothing of a lone editor, and ends as if each edit had been sent at once', { timeout }, async () => {
  const outcomes = await simulate(soloStories, fc.tuple(fc.boolean()));
  expect(outcomes).toEqual(expect.arrayContaining(['resent', 'folded', 'moved', 'drained with a full store']));
});
