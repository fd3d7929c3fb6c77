import { cpSync, readFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { MusicCatalogStack } from '../../lib/music-catalog-stack.js';
import { checkExistingTables } from '../../lib/stack/existing-tables.js';
import { propertiesOf, synthesizedTemplate } from '../support/assembly.js';
import { startCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { quickApp } from '../support/synthesize-app.js';
import { idsOf, synthesize } from './synthesize.js';

const own = synthesizedTemplate();
const idOf = (table: string) => idsOf(own, 'AWS::DynamoDB::Table').find((id) => id.includes(`Tables${table}`))!;
/** A table's name in the first release's data folder. */
const releasedName = (table: string) => `MusicCatalog-${idOf(table)}-F80756EF9A19`;
const existingTables = {
  artists: releasedName('Artists'),
  tracks: releasedName('Tracks'),
  search: releasedName('Search'),
  libraries: 'RestoredLibraries',
  partnerTokens: releasedName('PartnerTokens'),
};
const { template, assembly, all } = synthesize({ media: true, existingTables: JSON.stringify(existingTables) });

it('the stack makes only the tables that are not named, and still watches them all', () => {
  expect(idsOf(template, 'AWS::DynamoDB::Table')).toEqual([idOf('Albums')]);
  expect(idsOf(template, 'AWS::CloudWatch::Alarm')).toEqual(idsOf(own, 'AWS::CloudWatch::Alarm'));
  expect(JSON.stringify(all('CloudWatch::Alarm'))).toContain(existingTables.search);
});

it("a stack on the first release's tables serves their items, cursors and tokens, and passes verify", async () => {
  const dataFolder = scratchFolder();
  cpSync('test/local/fixtures/format-1/folder', dataFolder, { recursive: true });
  const catalog = await startCatalog({ assembly, dataFolder });
  onTestFinished(() => catalog.stop());
  const { query, answer, cursor, partnerToken } = JSON.parse(
    readFileSync('test/local/fixtures/format-1/expected.json', 'utf8'),
  );
  expect(await catalog.data(query, { cursor }, withHeaders({ authorization: partnerToken }))).toEqual(answer);
  expect(await command('verify', '--outputs', catalog.outputsFile)).toMatchObject({ code: 0 });
});

it("the manual's command adds the index that the stack would have added", () => {
  const manual = readFileSync('docs/operations.md', 'utf8');
  const argument = (flag: string) => JSON.parse(new RegExp(`--${flag} '([^']+)'`).exec(manual)![1]);
  const tracks = own.Resources[idOf('Tracks')].Properties;
  const index = tracks.GlobalSecondaryIndexes.find(({ IndexName }: any) => IndexName === 'byAlbumId');
  expect(argument('global-secondary-index-updates')).toEqual([{ Create: index }]);
  expect(argument('attribute-definitions')).toEqual(
    tracks.AttributeDefinitions.filter(({ AttributeName }: any) => AttributeName.startsWith('album')),
  );
});

it('the local stand-ins have the keys and indexes of the tables that the stack would have made', () => {
  const [api] = idsOf(template, 'AWS::AppSync::GraphQLApi');
  const made = propertiesOf(own, 'AWS::DynamoDB::Table').filter(
    (table) => table !== own.Resources[idOf('Albums')].Properties,
  );
  expect(made).toMatchObject(
    template.Resources[api].Metadata.ExistingTables.map(({ TableName, ...rest }: any) => rest),
  );
});

it('restored libraries can be adopted by themselves', () => {
  expect(() => checkExistingTables({ libraries: 'RestoredLibraries' })).not.toThrow();
});

it.each([
  ['Tracks', 'Give an object such as'],
  ['{artists:1}', 'Give JSON such as'],
  [{ tracks: 'Tracks' }, 'lacks artists and search'],
  [{ albums: 'Albums' }, 'lacks artists and tracks and search'],
  [{ ...existingTables, track: 'Tracks' }, 'has the key "track"'],
  [{ ...existingTables, tracks: 'arn:aws:dynamodb:us-east-1:111122223333:table/T' }, "a table's name, not its ARN"],
  [{ ...existingTables, tracks: '' }, 'existingTables.tracks is ""'],
  [{ ...existingTables, tracks: existingTables.artists }, 'as both artists and tracks'],
])('a bad value is refused (%#)', (value, message) => {
  expect(() => new MusicCatalogStack(quickApp({ existingTables: value }))).toThrow(message);
});
