import { Stack } from 'aws-cdk-lib';
import { Annotations, Match } from 'aws-cdk-lib/assertions';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MusicCatalogStack } from '../../lib/music-catalog-stack.js';
import { Stage } from '../../lib/stack/stage.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { quickApp } from '../support/synthesize-app.js';
import { DOMAIN, synthesize } from './synthesize.js';

const tables = (prefix: string) => ({
  artists: `${prefix}Artists`,
  tracks: `${prefix}Tracks`,
  search: `${prefix}Search`,
});
const PRODUCTION = { ...DOMAIN, existingTables: tables('Real'), protect: true, tracing: true };

describe('a stage', () => {
  it("is a stack of its own, which keeps its data and takes neither production's tables nor its domain", () => {
    const { stack, template, all } = synthesize({ ...PRODUCTION, stage: 'staging', ratelimit: 500 });
    expect([stack.stackName, stack.terminationProtection]).toEqual(['MusicCatalog-staging', false]);
    expect(JSON.stringify(template)).not.toMatch(/Real[A-Z]|example\.com/);
    const kept = Object.values<any>(template.Resources).filter(({ Type }) => /::(Table|UserPool)$/.test(Type));
    expect(new Set(kept.map(({ DeletionPolicy }) => DeletionPolicy))).toEqual(new Set(['Retain']));
    expect(all('AppSync::GraphQLApi')).toMatchObject([{ XrayEnabled: true, Name: expect.stringContaining('staging') }]);

    const notes = Annotations.fromStack(stack);
    notes.hasWarning('*', Match.stringLikeRegexp('existingTables, protect, domainName.*stages.staging'));
    notes.hasWarning('*', Match.stringLikeRegexp('There is no option ratelimit'));
  });

  it.each([
    [{ stage: 'staging' }, 1],
    [{ throwaway: 'staging' }, 1],
    [{ throwaway: 'pr-12', stages: {} }, 0],
    [{ stage: 'staging', stages: { staging: {} } }, 0],
    [{ throwaway: true }, 0],
    [{}, 0],
  ])('with %j, has %i warnings that a lasting and a throwaway stage could be one stack', (context, count) => {
    const stack = new Stack(quickApp());
    new Stage(context).report(stack);
    expect(Annotations.fromStack(stack).findWarning('*', Match.stringLikeRegexp('the same stack'))).toHaveLength(count);
  });

  it('takes the tables, the domain and the other options that it is given', () => {
    const staging = {
      ...DOMAIN,
      domainName: 'try.example.com',
      existingTables: tables('Own'),
      protect: true,
      tracing: null,
    };
    const { stack, all } = synthesize({ ...PRODUCTION, stage: 'staging', stages: JSON.stringify({ staging, qa: {} }) });
    expect([stack.terminationProtection, all('AppSync::DomainName')[0].DomainName]).toEqual([true, 'try.example.com']);
    expect(all('AppSync::GraphQLApi')).toMatchObject([
      { XrayEnabled: false, EnvironmentVariables: { TRACKS_TABLE: 'OwnTracks' } },
    ]);
  });

  it("leaves production's options alone", () => {
    const { options } = new Stage({ ...PRODUCTION, stages: { staging: { domainName: 'try.example.com' } } });
    expect([options.text('domainName', /./, ''), options.flag('protect')]).toEqual([DOMAIN.domainName, true]);
  });

  it.each([
    [{}, 'MusicCatalog'],
    [{ stage: 'qa', throwaway: 'false' }, 'MusicCatalog-qa'],
    [{ stage: 'staging2' }, 'MusicCatalog-staging2'],
    [{ stage: 'prod', stages: { prod: {} } }, 'MusicCatalog-prod'],
    [{ throwaway: 'staging' }, 'MusicCatalog-staging'],
    [{ throwaway: true, stages: { staging: {} } }, 'MusicCatalog-Throwaway'],
  ])('%j makes %s', (context, stackName) => {
    expect(new Stage(context).stackName).toBe(stackName);
  });

  it.each([
    [{ stage: '' }, 'stage is "". Give a name such as staging'],
    [{ stage: true }, 'stage is "true"'],
    [{ stage: 'Staging' }, 'lower-case'],
    [{ stage: 'a/b' }, 'letters, digits and hyphens'],
    [{ stage: 'stagign' }, 'Give staging, or add "stagign" to the option stages'],
    [{ stage: 'production' }, 'For production, leave stage out'],
    [{ stage: 'demo', stages: { staging: {}, qa: {} } }, 'Give staging or qa'],
    [{ Stage: 'staging' }, 'There is no option Stage, and ignoring it could deploy to production. Use stage.'],
    [{ stag: 'staging' }, 'Use stage.'],
    [{ staging: 'true' }, 'Use stage.'],
    [{ throwway: 'true' }, 'Use throwaway.'],
    [{ stages: 'staging' }, 'stages is "staging". Give an object'],
    [{ stage: 'qa', throwaway: true }, 'Give one of the two'],
    [{ throwaway: 'staging', stages: { staging: {} } }, "would make that stage's data deletable"],
    [{ stage: 'qa', stages: { qa: true } }, 'stages.qa is true'],
    [{ stage: 'qa', stages: { qa: { domain: 'qa.example.com' } } }, 'stages.qa has "domain"'],
    [{ stage: 'qa', stages: { qa: { throwaway: true } } }, 'stages.qa has "throwaway"'],
    [{ ...PRODUCTION, stage: 'qa', stages: { qa: DOMAIN } }, 'names "api.example.com", as production does'],
    [{ ...PRODUCTION, stage: 'qa', stages: { qa: { existingTables: tables('Real') } } }, 'names "RealArtists"'],
  ])('is refused (%#): %j', (context, message) => {
    expect(() => new MusicCatalogStack(quickApp(context))).toThrow(message);
  });
});

it.each([
  ['import', 'songs.csv'],
  ['export', 'catalog.jsonl'],
  ['config', 'amplify_outputs.json'],
  ['token', 'list'],
  ['verify'],
  ['upgrade'],
  ['erase-library', '11111111-2222-3333-4444-555555555555'],
])('%s does not guess between two stacks in one outputs file', async (name, ...args) => {
  const folder = scratchFolder();
  const file = join(folder, 'outputs.json');
  const stack = { GraphqlUrl: 'http://127.0.0.1:0/graphql', Region: 'us-east-1', DynamoDbUrl: 'http://127.0.0.1:0' };
  writeFileSync(file, JSON.stringify({ MusicCatalog: stack, 'MusicCatalog-staging': stack }));
  writeFileSync(join(folder, 'songs.csv'), 'title,artist\nOne,Two\n');
  const inFolder = args.map((arg) => (arg.includes('.') ? join(folder, arg) : arg));
  expect(await command(name, ...inFolder, '--outputs', file)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('several APIs (MusicCatalog, MusicCatalog-staging)'),
  });
});
