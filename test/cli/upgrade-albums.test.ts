import { expect, it, onTestFinished } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { startCatalog } from '../support/catalog.js';
import { folderWithAlbums, RECORDED } from '../support/folder-with-albums.js';

async function start() {
  const catalog = await startCatalog({ dataFolder: folderWithAlbums() });
  onTestFinished(() => catalog.stop());
  const { query, cursor, partnerToken } = RECORDED;
  return { catalog, answer: () => catalog.data(query, { cursor }, withHeaders({ authorization: partnerToken })) };
}

it('a folder of the release with albums opens whole, with its cursor, its partner token and its API key', async () => {
  const { catalog, answer } = await start();
  expect(await answer()).toEqual(RECORDED.answer);
  expect(catalog.outputs.ApiKey).toBe(RECORDED.apiKey);
});
