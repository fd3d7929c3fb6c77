import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { assemblyWithPipeline } from '../support/assembly.js';
import { startCatalog } from '../support/catalog.js';
import { moveOrDeletion, settings } from './arbitraries.js';
import { integrity } from './integrity.js';
import { Simulation } from './simulation.js';

async function simulate(assembly?: string) {
  const catalog = await startCatalog({ assembly });
  onTestFinished(() => catalog.stop());
  return Simulation.attach(catalog);
}

describe('promises 1, 5 and 7: no orphan, whole events, and a count that is never too low', () => {
  it('hold in any order of steps, and the count is then exact', async () => {
    await fc.assert(integrity(await simulate(), false), settings(60));
  });

  it('hold under faults at any step', async () => {
    await fc.assert(integrity(await simulate(), true), settings(120));
  });

  it.each([
    ['in any order of steps', false],
    ['under faults', true],
  ])('hold when moves race each other and deleteArtist, %s', async (_, withFaults) => {
    await fc.assert(integrity(await simulate(), withFaults, moveOrDeletion), settings(50));
  });
});

describe('that test catches a pipeline that', () => {
  it.each([
    [
      'reserves the artist after the write',
      'createTrack',
      'checkTrack addRows writeTrack reserveArtist recheckTrack releaseArtist removeSearchRows publish',
      /no orphan|count never too low/,
    ],
    [
      'moves a track before it has reserved the new artist',
      'updateTrack',
      'checkTrack addRows writeTrack reserveArtist recheckTrack releaseArtist removeSearchRows publish',
      /no orphan|count never too low/,
    ],
    [
      'releases the old artist before the move',
      'updateTrack',
      'checkTrack reserveArtist addRows releaseArtist writeTrack recheckTrack removeSearchRows publish',
      /exact count/,
    ],
    [
      'adds search rows after the write',
      'updateTrack',
      'checkTrack reserveArtist writeTrack addRows recheckTrack releaseArtist removeSearchRows publish',
      /always searchable|always looked up/,
    ],
    [
      'releases the artist before it knows what happened',
      'createTrack',
      'checkTrack reserveArtist addRows writeTrack releaseArtist recheckTrack removeSearchRows publish',
      /exact count/,
    ],
    [
      'releases the artist before the deletion',
      'deleteTrack',
      'checkTrack releaseArtist writeTrack recheckTrack removeSearchRows publish',
      /exact count/,
    ],
    [
      'looks for tracks after deleting the artist',
      'deleteArtist',
      'checkArtist listOwnTracks writeArtist requireNoTracks recheckArtist removeSearchRows publish',
      /no orphan/,
    ],
    [
      'publishes before the write',
      'updateTrack',
      'checkTrack reserveArtist addRows publish writeTrack recheckTrack releaseArtist removeSearchRows',
      /one event a write/,
    ],
  ])('%s', async (_, field, steps, broken) => {
    const simulation = await simulate(assemblyWithPipeline(field, steps.split(' ')));
    const { errorInstance } = await fc.check(integrity(simulation, false), { ...settings(300), endOnFailure: true });
    expect(String(errorInstance)).toMatch(broken);
  });
});
