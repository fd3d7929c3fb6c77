import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { buildSchema, type GraphQLInputObjectType } from 'graphql';
import { describe, expect, it } from 'vitest';
import { csvLines } from '../../lib/transfer/export/csv.js';
import { exportFile } from '../../lib/transfer/export/export-file.js';
import { jsonLines } from '../../lib/transfer/export/jsonl.js';
import { importFile } from '../../lib/transfer/import-file.js';
import { startCatalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';
import { clientOf, contentsOf, create, QUICK } from './contents.js';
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
const url = optional(fc.webUrl());
const position = optional(fc.integer({ min: 1, max: 999 }));
const withIds = <Item extends { id: string }>(item: fc.Arbitrary<Item>, minLength: number, maxLength: number) =>
  fc.uniqueArray(item, { selector: ({ id }) => id, minLength, maxLength });
const idsOf = (items: { id: string }[]) => items.map(({ id }) => id);

const catalogs = withIds(artist, 1, 8).chain((artists) => {
  const artistId = fc.constantFrom(...idsOf(artists));
  const album = fc.record({
    id,
    title: text,
    artistId: optional(artistId),
    releaseDate: optional(date),
    imageUrl: url,
    recordLabel: optional(text),
  });
  return withIds(album, 1, 4).chain((albums) => {
    const track = fc.record({
      id,
      artistId,
      title: text,
      album: optional(text),
      duration: fc.nat(604_800),
      genre: optional(text),
      releaseDate: optional(date),
      featuredArtistIds: optional(fc.shuffledSubarray(idsOf(artists), { minLength: 1 })),
      albumId: optional(fc.constantFrom(...idsOf(albums))),
      discNumber: position,
      trackNumber: position,
      isrc: optional(fc.stringMatching(/^[A-Z]{2}[A-Z0-9]{3}[0-9]{7}$/)),
      explicit: optional(fc.boolean()),
      audioUrl: url,
    });
    return fc.record({ artists: fc.constant(artists), albums: fc.constant(albums), tracks: withIds(track, 0, 12) });
  });
});

const withoutNulls = (item: object) => Object.fromEntries(Object.entries(item).filter(([, value]) => value != null));

const written = (toLines: (snapshot: any) => Iterable<string>, catalog: object): string =>
  [...toLines(catalog)].join('');

describe('export followed by import', () => {
  it('restores what a reader sees of any catalog, through the API from a .jsonl', async () => {
    const property = fc.asyncProperty(catalogs, async ({ artists, albums, tracks }) => {
      const [source, target] = [await startCatalog(), await startCatalog()];
      try {
        await Promise.all(artists.map((input) => create(source, 'Artist', input)));
        await Promise.all(albums.map((input) => create(source, 'Album', input)));
        await Promise.all(tracks.map((input) => create(source, 'Track', input)));
        for (const { id } of tracks.filter(({ album }) => album === null)) {
          await source.data(`mutation { updateTrack(input: { id: "${id}", album: null }) { id } }`);
        }
        // These leave references behind. An artist who has tracks is refused.
        await source.data(`mutation { deleteAlbum(id: "${albums[0].id}") { id } }`);
        for (const { id } of artists.slice(0, 3)) await source.send(`mutation { deleteArtist(id: "${id}") { id } }`);
        const path = join(scratchFolder(), 'backup.jsonl');
        await exportFile(clientOf(source), path, QUICK);
        const summary = await importFile(clientOf(target), path);
        expect(summary).toMatchObject({
          albums: { added: albums.length - 1 },
          tracks: { added: tracks.length },
          refused: 0,
        });
        expect(await contentsOf(target)).toEqual(await contentsOf(source));
      } finally {
        await Promise.all([source.stop(), target.stop()]);
      }
    });
    await fc.assert(property, { seed: SEED, numRuns: 4, endOnFailure: true });
  });

  it('reads back every value of a .jsonl', async () => {
    const property = fc.asyncProperty(catalogs, async ({ artists, albums, tracks }) => {
      expect(await read(written(jsonLines, { artists, albums, tracks }))).toMatchObject({
        rows: [...artists, ...albums, ...tracks],
        refused: [],
      });
    });
    await fc.assert(property, { seed: SEED, numRuns: 100 });
  });

  it('reads back every value of a .csv, in which no cell is a formula', async () => {
    const property = fc.asyncProperty(catalogs, async ({ artists, albums, tracks }) => {
      const names = new Map(artists.map(({ id, name }) => [id, name]));
      // A .csv merges equal tracks, and names that differ only in case.
      fc.pre(new Set(tracks.map(({ duration }) => duration)).size === tracks.length);
      fc.pre(new Set(artists.map(({ name }) => name.toLowerCase())).size === new Set(names.values()).size);
      const file = written(csvLines, { artists, albums, tracks });
      const expected = tracks.map(({ id, artistId, featuredArtistIds, albumId, ...values }) => {
        const album = albums.find((each) => each.id === albumId);
        return withoutNulls({
          ...values,
          artist: names.get(artistId),
          featuredArtists: featuredArtistIds && [...new Set(featuredArtistIds.map((each) => names.get(each)))],
          albumTitle: album?.title === values.album ? null : album?.title,
          albumArtist: names.get(album?.artistId ?? ''),
          albumReleaseDate: album?.releaseDate,
          albumImageUrl: album?.imageUrl,
          albumRecordLabel: album?.recordLabel,
        });
      });
      const { rows, refused, warnings } = await read(file);
      expect([rows.map(withoutNulls), refused, warnings]).toEqual([expected, [], []]);
      expect(
        parse(file, { bom: true })
          .flat()
          .filter((cell) => /^[=+\-@\t\r]/.test(cell)),
      ).toEqual([]);
    });
    await fc.assert(property, { seed: SEED, numRuns: 200 });
  });
});

describe('a .jsonl export', () => {
  const schema = buildSchema(`scalar AWSDateTime scalar AWSJSON ${readFileSync('schema.graphql', 'utf8')}`, {
    assumeValidSDL: true,
  });

  it.each(['Artist', 'Album', 'Track'])('carries every field of Create%sInput', (kind) => {
    const fields = Object.keys((schema.getType(`Create${kind}Input`) as GraphQLInputObjectType).getFields());
    const item = Object.fromEntries(fields.filter((field) => field !== 'restore').map((field) => [field, 'value']));
    const [, line] = jsonLines({ artists: [], albums: [], tracks: [], [`${kind.toLowerCase()}s`]: [item] });
    expect(JSON.parse(line)).toEqual({ type: kind.toLowerCase(), ...item });
  });
});
