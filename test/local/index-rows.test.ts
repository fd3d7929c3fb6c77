// dynalite gives the ids track-2357 and track-5326 the same hash, by which alone it would tell their index rows apart.
import { cpSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { EmbeddedStore } from '../../lib/local/store/embedded-store.js';
import { startCatalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';

const TWINS = ['track-2357', 'track-5326'];

it('shows both tracks in a folder where release 01c6b78 showed one, and keeps one when the other goes', async () => {
  const dataFolder = scratchFolder();
  cpSync(new URL('fixtures/colliding-rows', import.meta.url), dataFolder, { recursive: true });
  const catalog = await startCatalog({ dataFolder });
  onTestFinished(() => catalog.stop());
  const ids = async () =>
    (await catalog.data('{ getAlbum(id: "maps") { tracks { id } } }')).getAlbum.tracks.map(({ id }: any) => id);
  expect(await ids()).toEqual(TWINS);

  await catalog.data('mutation { deleteTrack(id: "track-5326") { id } }');
  expect(await catalog.rows('Tracks', 'byAlbumId')).toHaveLength(1);
  await catalog.restart();
  expect(await ids()).toEqual(['track-2357']);
});

it.each(['global', 'local'])('pages through items whose keys in a %s index are equal, each once', async (kind) => {
  const store = await EmbeddedStore.open();
  onTestFinished(() => store.close());
  const keys = (...names: string[]) =>
    names.map((AttributeName, index) => ({ AttributeName, KeyType: index ? 'RANGE' : 'HASH' }));
  const index = { IndexName: 'byRank', KeySchema: keys('shelf', 'rank'), Projection: { ProjectionType: 'KEYS_ONLY' } };
  const table = {
    TableName: 'Notes',
    BillingMode: 'PAY_PER_REQUEST',
    AttributeDefinitions: ['shelf', 'id', 'rank'].map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
    KeySchema: keys('shelf', 'id'),
    [kind === 'global' ? 'GlobalSecondaryIndexes' : 'LocalSecondaryIndexes']: [index],
  };
  await store.provision([table as any]);
  // dynalite hashes the two parts of a key joined together, so these too are the twins.
  const ids = ['1', '2357', '5326', '9'];
  const shelf = { S: 'track-' };
  for (const id of ids)
    await store.call('PutItem', { TableName: 'Notes', Item: { shelf, id: { S: id }, rank: { S: 'same' } } });

  const query = { KeyConditionExpression: 'shelf = :shelf', ExpressionAttributeValues: { ':shelf': shelf } };
  for (const [operation, input] of [
    ['Query', query],
    ['Query', { ...query, ScanIndexForward: false }],
    ['Scan', {}],
    ['Scan', { IndexName: undefined }],
  ] as const) {
    const found = [];
    let page: any;
    do {
      const paging = { Limit: 1, ExclusiveStartKey: page?.LastEvaluatedKey };
      page = await store.call(operation, { TableName: 'Notes', IndexName: 'byRank', ...input, ...paging });
      found.push(...page.Items.map(({ id }: any) => id.S));
    } while (page.LastEvaluatedKey);
    expect(found.toSorted()).toEqual(ids);
  }
});
