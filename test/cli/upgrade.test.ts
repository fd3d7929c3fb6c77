// The fixture is a data folder that the release made, by importing six tracks of two artists.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it, onTestFinished, vi } from 'vitest';
import { ApiClient } from '../../lib/cli/api-client.js';
import { upgradeFolder } from '../../lib/cli/serve/upgrade-folder.js';
import { upgrade } from '../../lib/cli/upgrade.js';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { startCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { operationsOn } from '../support/operations.js';
import { scratchFolder } from '../support/scratch.js';
import { spawnServer } from '../support/server-process.js';

const GENRES = [[expect.stringMatching(/^dream.pop$/i), 'J-Pop', 'Mandopop']];

function releasedFolder() {
  const dataFolder = scratchFolder();
  cpSync(new URL('fixtures/released-folder', import.meta.url), dataFolder, { recursive: true });
  return dataFolder;
}

async function start() {
  const catalog = await startCatalog({ dataFolder: releasedFolder() });
  onTestFinished(() => catalog.stop());
  const operations = operationsOn(catalog);
  const genres = () => operations.pages('listGenres', '', 'name');
  return { catalog, api: new ApiClient(catalog.outputs), genres, ...operations };
}

it('adds the rows that released items lack, without a new version or an event, and can be repeated', async () => {
  const { catalog, search, genres } = await start();
  const items = () => Promise.all([catalog.rows('Artists'), catalog.rows('Tracks')]);
  const keys = async () => (await catalog.rows('Search')).map(({ place, term }) => `${place.S} ${term.S}`);
  const [itemsBefore, keysBefore] = [await items(), await keys()];
  expect([await search('海风'), await search('lights'), await search('riot orchard'), await genres()]).toEqual([
    ['海风日记'],
    ['Harbour Lights'],
    ['Riot Beneath the Orchard'],
    [[]],
  ]);

  const run = () => command('upgrade', '--outputs', catalog.outputsFile);
  expect(await run()).toMatchObject({ code: 0, stdout: 'The rows of 8 items are up to date.' });
  expect([await search('海风'), await search('さくら'), await genres()]).toEqual([
    ['海风日记', '夜晚的海风'],
    ['サクラ通り'],
    GENRES,
  ]);
  const keysAfter = await keys();
  expect(keysAfter).toEqual(expect.arrayContaining(keysBefore));

  await run();
  expect([await items(), await keys()]).toEqual([itemsBefore, keysAfter]);
  expect(catalog.calls.filter(({ operation }) => operation === 'HTTP')).toEqual([]);
});

it.each([false, true])(
  'a deletion removes all the search rows of a released item (upgraded: %s)',
  async (isUpgraded) => {
    const { catalog, api, write } = await start();
    if (isUpgraded) await upgrade(api);
    for (const { id } of await catalog.rows('Tracks')) await write('deleteTrack', { id: id.S });
    for (const { id } of await catalog.rows('Artists')) await write('deleteArtist', { id: id.S });
    expect((await catalog.rows('Search')).filter(({ id }) => id)).toEqual([]);
  },
);

it('outwaits throttling, and passes over an item that is deleted meanwhile', async () => {
  const { catalog, api, write, genres } = await start();
  const doomed = (await catalog.rows('Tracks')).find(({ title }) => title.S === 'Windfall').id.S;
  let throttles = 5;
  catalog.intercept = async ({ operation }, proceed) => {
    if (operation === 'BatchWriteItem' && throttles-- > 0) throw new DynamoDbError('ThrottlingException', '');
    return proceed();
  };
  const send: ApiClient['send'] = async (query, variables) => {
    if (query.includes('updateTrack')) await write('deleteTrack', { id: doomed });
    return api.send(query, variables);
  };
  expect([await upgrade({ send }), await genres()]).toEqual([7, GENRES]);
});

it('says so if the stack has not been deployed yet', async () => {
  const message = "Validation error of type FieldUndefined: Field 'albums' in type 'SyncPage' is undefined";
  await expect(upgrade({ send: async () => ({ status: 200, errors: [{ message }] }) })).rejects.toThrow(
    'Deploy this version first',
  );
});

it('serve finishes an upgrade that was interrupted, and then does not repeat it', async () => {
  const dataFolder = releasedFolder();
  const catalog = await startCatalog({ dataFolder });
  const api = new ApiClient(catalog.outputs);
  const send = api.send.bind(api);
  const stop = new AbortController();
  vi.spyOn(console, 'log').mockImplementationOnce(() => {});
  vi.spyOn(api, 'send').mockImplementation((query, variables) => {
    if (!query.includes('updateTrack')) return send(query, variables);
    stop.abort();
    return Promise.reject(new Error('Interrupted'));
  });
  const attempt = upgradeFolder(catalog.runtime, api, { areTablesNew: false, stop: stop.signal });
  await expect(attempt.finally(() => catalog.stop())).rejects.toThrow();
  expect(existsSync(join(dataFolder, 'rows-version'))).toBe(false);

  const serve = () => spawnServer(['--port', '0', '--data', dataFolder, '--assembly', inject('assembly')]);
  const first = serve();
  await first.prints('from an earlier release');
  const { listGenres } = await (await first.ready()).api.request('{ listGenres { items { name } } }');
  expect([listGenres.items.map(({ name }: any) => name)]).toEqual(GENRES);
  await first.stop();

  const second = serve();
  await expect.poll(() => second.output, { timeout: 60_000 }).toContain('is ready');
  expect(second.output).not.toContain('earlier release');
});
