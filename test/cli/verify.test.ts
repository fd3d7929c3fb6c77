import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { CHECKS } from '../../lib/cli/verify/checks/index.js';
import { ADMINISTRATOR_ARN } from '../../lib/local/auth/iam.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import { startCatalog, type Catalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { operationsOn } from '../support/operations.js';
import { scratchFolder } from '../support/scratch.js';

async function start(assembly?: string) {
  const catalog = await startCatalog({ assembly });
  onTestFinished(() => catalog.stop());
  const { addArtist, addTrack } = operationsOn(catalog);
  await addArtist();
  await addTrack('t');
  return catalog;
}

/** Runs the command with these outputs changed, and expects it to leave nothing behind. */
async function verify(catalog: Catalog, args: string[] = [], outputs = {}) {
  const file = join(scratchFolder(), 'outputs.json');
  writeFileSync(file, JSON.stringify({ MusicCatalog: { ...catalog.outputs, ...outputs } }));
  const liveRows = async () =>
    (await Promise.all(['Artists', 'Albums', 'Tracks', 'PartnerTokens'].map((table) => catalog.rows(table))))
      .flat()
      .filter(({ deletedAt }) => !deletedAt);
  const before = await liveRows();
  const result = await command('verify', '--outputs', file, ...args);
  expect(await liveRows()).toEqual(before);
  return result;
}

const only = (...names: string[]) => names.flatMap((name) => ['--only', name]);
const passed = (...names: string[]) => ({
  code: 0,
  stdout: [...names, 'clean-up'].map((name) => `ok    ${name}`).join('\n'),
  stderr: '',
});
const keysOf = ({ runtime }: Catalog, role: string) => {
  const { accessKeyId, secretAccessKey } = runtime.api.iam.accessKeyFor(role);
  return { AccessKeyId: accessKeyId, SecretAccessKey: secretAccessKey };
};

it('passes a sound stack with a line for each check, and leaves the catalog as it was', async () => {
  const catalog = await start();
  expect(await verify(catalog)).toEqual(passed(...Object.keys(CHECKS)));
  expect(catalog.logs).toEqual([]);
});

it('waits and writes again when the first event of each subscription is dropped', async () => {
  const catalog = await start();
  const { hub } = catalog.runtime.surroundings;
  const { api } = catalog.runtime;
  const [publish, subscribe] = [hub.publish.bind(hub), api.subscribe.bind(api)];
  const dropped = new Set();
  vi.spyOn(api, 'subscribe').mockImplementation((...args) => (dropped.clear(), subscribe(...args)));
  vi.spyOn(hub, 'publish').mockImplementation((field, event) =>
    dropped.has(field) ? publish(field, event) : void dropped.add(field),
  );
  const names = ['walkthrough', 'artist events', 'move'];
  expect(await verify(catalog, only(...names))).toEqual(passed(...names));
  expect(dropped).toContain('publishTrackUpdated');
});

describe('fails, and still cleans up, on a stack', () => {
  const removing = (pattern: RegExp) =>
    alteredAssembly(({ Resources }) =>
      Object.keys(Resources).forEach((id) => pattern.test(id) && delete Resources[id]),
    );
  const without = (field: string, step: string) =>
    alteredAssembly((template) => {
      const { PipelineConfig } = propertiesOf(template, 'AWS::AppSync::Resolver').find((r) => r.FieldName === field);
      PipelineConfig.Functions = PipelineConfig.Functions.filter(
        (ref: any) => !template.Resources[ref['Fn::GetAtt'][0]].Properties.Name.startsWith(step),
      );
    });
  const closedToKeys = () =>
    alteredAssembly((template) => {
      const [schema] = propertiesOf(template, 'AWS::AppSync::GraphQLSchema');
      schema.Definition = schema.Definition.replace('type Query @aws_api_key', 'type Query');
    });
  const openToPublishers = () =>
    alteredAssembly((template) => {
      propertiesOf(template, 'AWS::AppSync::GraphQLApi')[0].EnvironmentVariables.PUBLISHER_SESSIONS = 'arn:';
    });

  it.each([
    ['may not publish', () => removing(/SelfRoleDefaultPolicy/), 'walkthrough'],
    ['lets AppSync filter by arguments', () => removing(/SubscriptiononTrackCreated/), 'subscription without a filter'],
    ['sends no event for a deleted album', () => without('deleteAlbum', 'publish'), 'album events'],
    ['sends no event for an updated track', () => without('updateTrack', 'publish'), 'track events'],
    ['has no first stage of search', () => without('search', 'matchRows'), 'search'],
    ['has no second stage of search', () => without('search', 'findSimilar'), 'forgiving search'],
    ['syncs no albums', () => without('sync', 'changedAlbums'), 'sync'],
    ['counts no tracks', () => without('createTrack', 'reserveArtist'), 'no orphans'],
    ['does not recheck a write that lost a race', () => without('updateAlbum', 'recheck'), 'racing writes'],
    ['writes no rows for credits', () => without('createTrack', 'add'), 'credits'],
    ['keeps the count of a moved track', () => without('updateTrack', 'releaseArtist'), 'move'],
    ['does not let its API key read', closedToKeys, 'refused write'],
    ['lets an administrator publish', openToPublishers, 'forged event'],
    ['cannot check a token', () => removing(/AuthorizerRoleDefaultPolicy/), 'partner'],
  ])('that %s', async (_, assembly, check) => {
    const catalog = await start(assembly());
    const args = [...only(check), '--wait', '0.5', '--outputs', catalog.outputsFile];
    // A count that stays too high keeps its artist for two minutes, which clean-up reports.
    const running =
      check === 'move'
        ? command('verify', ...args)
        : verify(catalog, args.slice(0, -2), keysOf(catalog, ADMINISTRATOR_ARN));
    expect(await running).toMatchObject({ code: 1, stdout: expect.stringContaining(`FAIL  ${check}: `) });
  });
});

it('skips what the outputs or the credentials give no way to check', async () => {
  const catalog = await start(
    alteredAssembly((template) => {
      const id = Object.keys(template.Resources).find((name) => name.startsWith('OperatorDefaultPolicy'))!;
      const { PolicyDocument } = template.Resources[id].Properties;
      PolicyDocument.Statement = PolicyDocument.Statement.filter(({ Action }: any) => Action === 'appsync:GraphQL');
    }),
  );
  expect(await verify(catalog, only('partner', 'app settings'), { ApiKey: undefined })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^skip +partner: .* may not create tokens\nskip +app settings: .*no API key/),
  });
  expect((await verify(catalog, only('partner'), { PartnerTokensTable: undefined })).stdout).toMatch(/^skip/);
});

it('connects through the custom domain, as an app would', async () => {
  const [catalog, gone] = [await start(), await startCatalog()];
  await gone.stop();
  const through = ({ outputs }: Catalog) =>
    verify(catalog, only('app settings'), { CaCertificate: undefined, CustomGraphqlUrl: outputs.GraphqlUrl });
  expect(await through(catalog)).toEqual(passed('app settings'));
  expect((await through(gone)).stdout).toContain(`FAIL  app settings: Cannot reach ${gone.outputs.GraphqlUrl}`);
});

it('says so once when the API is down, the outputs file is missing or a check is unknown', async () => {
  const catalog = await startCatalog();
  await catalog.stop();
  expect(await command('verify', '--outputs', catalog.outputsFile)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('Is the API running?'),
  });
  expect((await command('verify', '--outputs', 'none.json')).stderr).toContain('none.json does not exist');
  expect((await command('verify', '--only', 'x')).stderr).toContain('There is no check "x". Choose from: walkthrough');
});
