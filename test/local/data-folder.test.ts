import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { openDynalite } from '../../lib/local/store/dynalite.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import { startCatalog, type CatalogOptions } from '../support/catalog.js';
import { operationsOn } from '../support/operations.js';
import { scratchFolder } from '../support/scratch.js';

async function start(options?: CatalogOptions) {
  const catalog = await startCatalog(options);
  onTestFinished(() => catalog.stop());
  return { catalog, ...operationsOn(catalog) };
}

const withTracksTable = (alter: (table: any) => unknown) =>
  alteredAssembly((template) =>
    alter(
      propertiesOf(template, 'AWS::DynamoDB::Table').find((table) =>
        table.GlobalSecondaryIndexes?.some(({ IndexName }: any) => IndexName === 'byGenre'),
      ),
    ),
  );

it('a folder of format 1 opens whole, and can still be changed', async () => {
  const fixture = new URL('fixtures/format-1/', import.meta.url);
  const dataFolder = scratchFolder();
  cpSync(new URL('folder', fixture), dataFolder, { recursive: true });
  const { query, answer, cursor, partnerToken } = JSON.parse(readFileSync(new URL('expected.json', fixture), 'utf8'));
  const { catalog, write, search, pages } = await start({ dataFolder });

  expect(await catalog.data(query, { cursor }, withHeaders({ authorization: partnerToken }))).toEqual(answer);

  // New keys must sort among the stored ones, and old search rows must be found for removal.
  await write('createTrack', { title: 'Fog', artistId: 'ferry', duration: 1, genre: 'hip hop' });
  expect(await pages('listTracksByGenre', 'genre: "hiphop"', 'title')).toEqual([
    ['Été à Øresund', 'Fog', 'Gale/Force 9'],
  ]);
  await write('deleteTrack', { id: 'gale' });
  expect(
    await write('createTrack', { id: 'gone', restore: true, title: 'Back', artistId: 'ferry', duration: 1 }),
  ).toMatchObject({ version: 3 });
  expect([await search('force'), (await catalog.rows('Search')).filter(({ id }) => id?.S === 'gale')]).toEqual([
    [],
    [],
  ]);
});

it.each([
  ['{"format":2,"secret":"x"}', 'has format 2, and this version reads up to 1'],
  ['{"for', 'is damaged'],
])('a folder with the manifest %s is refused and left alone', async (manifest, message) => {
  const dataFolder = scratchFolder();
  writeFileSync(join(dataFolder, 'folder.json'), manifest);
  await expect(startCatalog({ dataFolder })).rejects.toThrow(message);
  expect(readFileSync(join(dataFolder, 'folder.json'), 'utf8')).toBe(manifest);
});

it('an index that is added to the stack is filled from the items that are there', async () => {
  const { catalog, addArtist, addTrack, pages } = await start();
  await addArtist();
  await addTrack('with', { album: 'A' });
  await addTrack('without');
  const assembly = withTracksTable((table) => {
    table.AttributeDefinitions.push({ AttributeName: 'album', AttributeType: 'S' });
    table.GlobalSecondaryIndexes.push({
      IndexName: 'byAlbumText',
      KeySchema: [{ AttributeName: 'album', KeyType: 'HASH' }],
      Projection: { ProjectionType: 'KEYS_ONLY' },
    });
  });
  await catalog.restart({ assembly });
  expect(await catalog.rows('Tracks', 'byAlbumText')).toEqual([{ id: { S: 'with' }, album: { S: 'A' } }]);
  expect(await pages('listTracks', '')).toEqual([['with', 'without']]);
});

it("a change of a table's key is refused, and the data stays", async () => {
  const { catalog, addArtist, addTrack, getTrack } = await start();
  await addArtist();
  const track = await addTrack('t');
  const assembly = withTracksTable((table) => table.KeySchema.push({ AttributeName: 'artistId', KeyType: 'RANGE' }));
  await expect(catalog.runtime.load(assembly)).rejects.toThrow('On AWS that replaces the table');
  expect(await getTrack('t')).toEqual(track);
});

it('an index row that an unclean stop left behind is removed', async () => {
  const dataFolder = scratchFolder();
  const first = await startCatalog({ dataFolder });
  await first.stop();
  const { db } = await openDynalite(join(dataFolder, 'tables'), new Map());
  await db.put(`index-global~${first.tableName('Artists')}~byName~stray`, { id: { S: 'stray' } });
  await db.put('in-use', true);
  await db.close();
  const { catalog } = await start({ dataFolder });
  expect(await catalog.rows('Artists', 'byName')).toEqual([]);
});
