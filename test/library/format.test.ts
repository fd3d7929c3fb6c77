// Format 1 of the library's rows and cursor. The fixture was written by the first version, and must not change.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { withHeaders } from '../../lib/cli/api-client.js';
import { operationsOn } from '../support/operations.js';
import { adding, OPERATIONS } from './support.js';

const catalog = useCatalog();

it('rows and a cursor of format 1 are read, and built upon', async () => {
  const { sub, rows, cursor, page } = JSON.parse(readFileSync('test/library/fixtures/format-1.json', 'utf8'));
  const TableName = catalog.tableName('Libraries');
  for (const Item of rows) await catalog.runtime.surroundings.store.call('PutItem', { TableName, Item });
  const { addArtist, addTrack } = operationsOn(catalog);
  await addArtist();
  await addTrack('t');
  const caller = withHeaders({
    authorization: await catalog.runtime.api.authenticator.userPools!.issue('a', [], { sub }),
  });
  const call = async (query: string, variables: object) => (await catalog.data(query, variables, caller)).result;

  // A cursor names its table.
  expect(await call(OPERATIONS.sync, { cursor: btoa(cursor.replace('TABLE', TableName)) })).toMatchObject(page);
  await call(OPERATIONS.add, adding('p', ['new'], '2'));
  const { entries } = await call(OPERATIONS.entries, { id: 'p' });
  expect(entries.items.map(({ id }: any) => id)).toEqual(['3', '1', 'new']);
  expect((await call(OPERATIONS.playlists, {})).items).toMatchObject([{ name: 'Été', description: null }]);
  expect((await call(OPERATIONS.likes, {})).items).toMatchObject([{ itemId: 't' }]);
});
