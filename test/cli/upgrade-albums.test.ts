import { expect, it, onTestFinished, vi } from 'vitest';
import { ApiClient, withHeaders } from '../../lib/cli/api-client.js';
import { upgradeFolder } from '../../lib/cli/serve/upgrade-folder.js';
import { startCatalog } from '../support/catalog.js';
import { folderWithAlbums, RECORDED } from '../support/folder-with-albums.js';
import { operationsOn } from '../support/operations.js';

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

it('search needs an upgrade only for signs and for a slip early in a single word, and the start of a server makes it', async () => {
  const { catalog, answer } = await start();
  const { search, write } = operationsOn(catalog);
  const firsts = (...texts: string[]) => Promise.all(texts.map(async (text) => (await search(text))[0]));
  const needNoRows = async () =>
    expect(
      await firsts('p!ke', 'harbour fgo', 'dax morrow salt stair', 'low tide maps wick', 'fifty lanterns'),
    ).toEqual(['P!KE', 'Harbour Fog', 'Salt Stair', 'Wick', '50 Lanterns']);
  const needRows = () => firsts('pike', 'castles', 'undergarde');
  await needNoRows();
  expect(await needRows()).toEqual(['Ashen Pike', undefined, undefined]);

  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const options = { areTablesNew: false, stop: new AbortController().signal };
  for (let start = 0; start < 2; start++) await upgradeFolder(catalog.runtime, new ApiClient(catalog.outputs), options);
  expect(log).toHaveBeenCalledTimes(1);
  await needNoRows();
  expect(await needRows()).toEqual(['P!KE', 'Paper Ca$tles, Pt. 2', 'Ondergarde']);
  expect(await answer()).toEqual(RECORDED.answer);

  await write('deleteTrack', { id: 'money' });
  expect((await catalog.rows('Search')).filter(({ id }) => id?.S === 'money')).toEqual([]);
});
