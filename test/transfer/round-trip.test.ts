import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { buildSchema, type GraphQLInputObjectType } from 'graphql';
import { describe, expect, it } from 'vitest';
import { csvLines } from '../../lib/transfer/export/csv.js';
import { exportFile } from '../../lib/transfer/export/export-file.js';
import { jsonLines } from '../../lib/transfer/export/jsonl.js';
import { importFile } from '../../lib/transfer/import/import-file.js';
import { startCatalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';
import { artistsIn, clientOf, create, QUICK, tracksIn } from './contents.js';
import { read } from './files.js';

const SEED = 20_041_130;

const AWKWARD = [
  ...'\'"=+-@,;\t\n\r\0\\ 01/\u00a0\u0301\ufeff\ufffd\u2028🎵',
  'NA',
  'TRUE',
  '#NAME?',
  'Total',
  'title',
  "['a']",
  '\r\n',
];
const text = fc
  .oneof(fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 }), fc.string({ unit: 'binary' }), fc.string())
  .map((each) => each.trim())
  .filter(Boolean);
const optional = <Value>(values: fc.Arbitrary<Value>): fc.Arbitrary<Value | null> => fc.option(values, { freq: 3 });
const id = fc.stringMatching(/^[\w.:-]{1,12}$/);
const date = fc
  .tuple(
    fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
    fc.constantFrom(4, 7, 10),
  )
  .map(([day, length]) => day.toISOString().slice(0, length));

const artist = fc.record({
  id,
  name: fc.oneof(text, fc.constant('Namesake')),
  bio: optional(text),
  imageUrl: optional(fc.webUrl()),
});
const catalogs = fc.uniqueArray(artist, { selector: ({ id }) => id, minLength: 1, maxLength: 8 }).chain((artists) => {
  const track = fc.record({
    id,
    artistId: fc.constantFrom(...artists.map(({ id }) => id)),
    title: text,
    album: optional(text),
    duration: fc.nat(604_800),
    genre: optional(text),
    releaseDate: optional(date),
  });
  return fc.record({
    artists: fc.constant(artists),
    tracks: fc.uniqueArray(track, { selector: ({ id }) => id, maxLength: 12 }),
  });
});

const written = (toLines: (snapshot: any) => Iterable<string>, catalog: object): string =>
  [...toLines(catalog)].join('');

describe('export followed by import', () => {
  it('restores any catalog through the API from a .jsonl', async () => {
    const property = fc.asyncProperty(catalogs, async ({ artists, tracks }) => {
      const [source, target] = [await startCatalog(), await startCatalog()];
      try {
        await Promise.all(artists.map((input) => create(source, 'Artist', input)));
        await Promise.all(tracks.map((input) => create(source, 'Track', input)));
        const path = join(scratchFolder(), 'backup.jsonl');
        await exportFile(clientOf(source), path, QUICK);
        const summary = await importFile(clientOf(target), path);
        expect(summary).toMatchObject({
          artists: { added: artists.length },
          tracks: { added: tracks.length },
          refused: 0,
        });
        expect(new Set(await artistsIn(target))).toEqual(new Set(await artistsIn(source)));
        expect(new Set(await tracksIn(target))).toEqual(new Set(await tracksIn(source)));
      } finally {
        await Promise.all([source.stop(), target.stop()]);
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: 4, endOnFailure: true });
  });

  it('reads back every value of a .jsonl', async () => {
    const property = fc.asyncProperty(catalogs, async ({ artists, tracks }) => {
      expect(await read(written(jsonLines, { artists, tracks }))).toMatchObject({
        rows: [...artists, ...tracks],
        refused: [],
      });
    });
    await fc.assert(property, { seed: SEED, numRuns: 100 });
  });

  it('reads back every value of a .csv, in which no cell is a formula', async () => {
    const property = fc.asyncProperty(catalogs, async ({ artists, tracks }) => {
      const names = new Map(artists.map(({ id, name }) => [id, name]));
      // A .csv merges equal tracks, and names that differ only in case.
      fc.pre(new Set(tracks.map(({ duration }) => duration)).size === tracks.length);
      fc.pre(new Set(artists.map(({ name }) => name.toLowerCase())).size === new Set(names.values()).size);
      const file = written(csvLines, { artists, tracks });
      const rows = tracks.map(({ id, artistId, ...values }) => ({ ...values, artist: names.get(artistId) }));
      expect(await read(file)).toMatchObject({ rows, refused: [], warnings: [] });
      expect(
        parse(file, { bom: true })
          .flat()
          .filter((cell) => /^[=+\-@\t\r]/.test(cell)),
      ).toEqual([]);
    });
    await fc.assert(property, { seed: SEED, numRuns: 300 });
  });
});

describe('a .jsonl export', () => {
  const schema = buildSchema(`scalar AWSDateTime scalar AWSJSON ${readFileSync('schema.graphql', 'utf8')}`, {
    assumeValidSDL: true,
  });

  it.each(['Artist', 'Track'])('carries every field of Create%sInput', (kind) => {
    const fields = Object.keys((schema.getType(`Create${kind}Input`) as GraphQLInputObjectType).getFields());
    const item = Object.fromEntries(fields.filter((field) => field !== 'restore').map((field) => [field, 'value']));
    const [, line] = jsonLines({ artists: [], tracks: [], [`${kind.toLowerCase()}s`]: [item], isSettled: true });
    expect(JSON.parse(line)).toEqual({ type: kind.toLowerCase(), ...item });
  });
});
