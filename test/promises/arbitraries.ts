import fc from 'fast-check';
import type { Mutation } from '../support/operations.js';
import { FAULTS } from './simulation.js';

export const SEED = Number(process.env.SEED ?? 20_260_101);
const RUNS = Number(process.env.RUNS ?? 1);

/** `RUNS` multiplies every test's runs, for a longer search. */
export function settings(numRuns: number) {
  return { seed: SEED, numRuns: numRuns * RUNS };
}

function turnsWith(fault: fc.Arbitrary<(typeof FAULTS)[number] | null>) {
  const turn = fc.record({ pick: fc.noBias(fc.nat(59)), fault, catchUp: fc.noBias(fc.constantFrom(0, 0, 0, 1, 5)) });
  return fc.array(turn, { minLength: 60, maxLength: 60 });
}

export const calmTurns = turnsWith(fc.constant(null));

export const faultyTurns = turnsWith(
  fc.noBias(
    fc.oneof({ arbitrary: fc.constant(null), weight: 5 }, { arbitrary: fc.constantFrom(...FAULTS), weight: 1 }),
  ),
);

const artist = fc.constantFrom('a', 'a', 'b', 'c');
const track = fc.constantFrom('x', 'x', 'y');
const album = fc.constant('lp');
const label = fc.constantFrom('one', 'two', 'three');
const featured = fc.subarray(['b', 'c']);
const yes = fc.constant(true);

function write(weight: number, mutation: Mutation, input: Record<string, fc.Arbitrary<unknown>>) {
  return { weight, arbitrary: fc.tuple(fc.constant(mutation), fc.record(input)) };
}

const newTrack = { id: track, artistId: artist, title: label, duration: fc.constant(1), restore: fc.boolean() };
const move = write(3, 'updateTrack', { id: track, artistId: artist });
const deleteArtist = write(2, 'deleteArtist', { id: artist });

/** Writes over so few ids that they collide. `inRun` fits one to a run. */
export const anyWrite = fc.noBias(
  fc.oneof(
    write(3, 'createTrack', newTrack),
    write(1, 'createTrack', { ...newTrack, albumId: album, featuredArtistIds: featured }),
    write(2, 'updateTrack', { id: track, title: label }),
    write(1, 'updateTrack', { id: track, albumId: album, trackNumber: fc.integer({ min: 1, max: 3 }) }),
    write(1, 'updateTrack', { id: track, featuredArtistIds: featured, genre: label }),
    move,
    write(2, 'deleteTrack', { id: track }),
    write(1, 'createArtist', { id: artist, name: label, restore: yes }),
    write(1, 'updateArtist', { id: artist, name: label }),
    deleteArtist,
    write(1, 'createAlbum', { id: album, title: label, restore: yes }),
    write(1, 'updateAlbum', { id: album, title: label, artistId: artist }),
    write(1, 'deleteAlbum', { id: album }),
  ),
);

/** Moves that race each other, and the deletion of the artists that they leave and reach. */
export const moveOrDeletion = fc.noBias(fc.oneof(move, deleteArtist));

export function inRun(run: string, input: object) {
  const fit = (value: unknown) => (typeof value === 'string' ? run + value : value);
  return Object.fromEntries(
    Object.entries(input).map(([field, value]) => [field, Array.isArray(value) ? value.map(fit) : fit(value)]),
  );
}
