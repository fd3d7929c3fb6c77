import fc from 'fast-check';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { useCatalog } from '../../../support/catalog.js';
import { addTides, newUser } from '../phone.js';
import { crowdedStories, soloStories } from './steps.js';
import { World } from './world.js';

const seed = Number(process.env.SIMULATION_SEED ?? 1);
const numRuns = Number(process.env.SIMULATION_RUNS ?? 5);
const timeout = numRuns * 30_000;

// The simulation decides when a tab hears of another.
vi.stubGlobal('BroadcastChannel', undefined);
vi.stubGlobal('navigator', undefined);

const catalog = useCatalog('all');

beforeAll(() => addTides(catalog));

/** Resolves to the outcomes that the runs came across. */
async function simulate(stories: typeof soloStories, isSolo: boolean) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const tally: Record<string, number> = {};
  const property = fc.asyncProperty(stories, async (story) => {
    const tokens = [await newUser(catalog), await newUser(catalog)];
    await new World(catalog, tokens, tally).run(story, isSolo);
  });
  // Every request runs the real resolvers, which makes shrinking too slow.
  await fc.assert(property, { seed, numRuns, endOnFailure: true, unbiased: true });
  if (process.env.SIMULATION_RUNS) console.log(tally);
  return Object.keys(tally);
}

it("ends with the server's order in every tab, no edit lost, and none sent as another user", { timeout }, async () => {
  const faults = ['reply is lost', 'killed while writing', 'sent from a full store', 'left edits to another user'];
  expect(await simulate(crowdedStories, false)).toEqual(expect.arrayContaining(['add resent', ...faults]));
});

it('shows a lone listener, before an edit is sent, just what the server makes of it', { timeout }, async () => {
  expect(await simulate(soloStories, true)).toContain('reply is lost');
});
