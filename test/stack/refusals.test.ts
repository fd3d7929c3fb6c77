import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { PIPELINES } from '../../lib/stack/pipelines.js';
import { loadSources } from '../../lib/stack/sources.js';
import { projectCopy } from '../support/project-copy.js';

describe('synthesis names the file, the line and the remedy for', () => {
  it.each([
    ['a sort comparator', '[2, 1].sort((a, b) => a - b);', 'sort() takes no argument'],
    ['Number()', 'ctx.stash.n = Number(id);', 'APPSYNC_JS has no Number(). Use'],
    ['parseInt (aws-appsync-community#325, #303)', 'parseInt(id);', 'APPSYNC_JS has no parseInt(). Use'],
    ['broken TypeScript', 'const = ;', 'Expected identifier'],
  ])('%s in a function', (_, code, message) => {
    const { root, edit } = projectCopy();
    const line = edit('resolvers/functions/getItem.ts', 'if (!isId(id))', `${code} if (!isId(id))`);
    expect(() => loadSources(root, PIPELINES)).toThrow(`resolvers/functions/getItem.ts:${line}: ${message}`);
  });

  it('a fault in a shared file, once', () => {
    const { root, edit } = projectCopy();
    const line = edit('resolvers/catalog/text.ts', 'return util.matches', 'text.padStart(2); return util.matches');
    expect(() => loadSources(root, PIPELINES)).toThrow(
      new RegExp(`^.*\n  resolvers/catalog/text.ts:${line}: .*padStart.*$`),
    );
  });

  it('code over 32 KB', () => {
    const { root, edit } = projectCopy();
    edit('resolvers/Query.node.ts', 'return {};', `return { a: '${'x'.repeat(32_768)}' };`);
    expect(() => loadSources(root, PIPELINES)).toThrow(/resolvers\/Query.node.ts:1: The code is \d+ bytes.* Split it/);
  });

  it.each([
    [
      'a pipeline of eleven functions',
      { 'Query.node': Array(11).fill('getItems') },
      /pipelines.ts:\d+: Query.node has 11 functions/,
    ],
    [
      'a resolver on an unknown field',
      { 'Query.getStation': ['getItems'] },
      /pipelines.ts:\d+: Query.getStation is not in the schema. Add it/,
    ],
    ['an unknown function', { 'Query.node': ['getThings'] }, /getThings, which does not exist/],
    [
      'a resolver without its file',
      { 'Track.album': ['getItems'] },
      /Could not resolve ".\/resolvers\/Track.album.ts"/,
    ],
  ])('%s', (_, change, message) => {
    expect(() => loadSources(process.cwd(), { ...PIPELINES, ...change } as any)).toThrow(message);
  });

  it.each([
    ['a syntax error', 'enum SortOrder {', 'enum SortOrder { !', 'Syntax Error'],
    ['an unknown type', 'artist: Artist!', 'artist: Band!', 'Unknown type "Band"'],
    ['a scalar declaration', 'enum SortOrder', 'scalar AWSJSON enum SortOrder', 'AppSync allows no scalar declaration'],
    [
      'a directive declaration',
      'enum SortOrder',
      'directive @cached on FIELD enum SortOrder',
      'AppSync allows no directive declaration',
    ],
    ['an unknown directive', 'enum SortOrder', 'enum SortOrder @model', 'Unknown directive "@model"'],
    [
      'an extension',
      'enum SortOrder',
      'extend type Track { plays: Int } enum SortOrder',
      'AppSync cannot extend a type',
    ],
    [
      'a quoted description',
      'enum SortOrder',
      '"""Order""" enum SortOrder',
      'AppSync may fail on a quoted description',
    ],
    [
      'a comment in an enum',
      'enum SortOrder {',
      'enum SortOrder { # up',
      'AppSync cannot parse a comment inside an enum',
    ],
    [
      'an interface of an interface',
      'enum SortOrder',
      'interface Named implements Node { id: ID! } enum SortOrder',
      'An interface cannot implement another',
    ],
    ['a reserved name', 'enum SortOrder', 'type AWSThing { id: ID } enum SortOrder', 'AppSync reserves type names'],
    ['@oneOf', 'input UpdateArtistInput', 'input UpdateArtistInput @oneOf', 'AppSync has no @oneOf'],
    ['a root field without a resolver', 'getArtist(id', 'count: Int getArtist(id', 'Query.count has no resolver'],
    [
      "a subscription of another type than its mutation's",
      'onArtistCreated: Artist',
      'onArtistCreated: Track',
      'onArtistCreated returns Track, but publishArtistCreated returns Artist',
    ],
    [
      'a subscription to no mutation',
      '["publishArtistCreated"]',
      '["publishBand"]',
      'onArtistCreated subscribes to publishBand',
    ],
    [
      'a reachable type without an auth directive',
      'type SyncPage @aws_api_key',
      'type SyncPage',
      'SyncPage can be reached with @aws_api_key',
    ],
  ])('%s in the schema', (_, from, to, message) => {
    const { root, edit } = projectCopy();
    const line = edit('schema.graphql', from, to);
    expect(() => loadSources(root, PIPELINES)).toThrow(`schema.graphql:${line}: ${message}`);
  });
});

it('cdk synth fails on what the CloudFormation validator or cdk-nag finds', () => {
  const { root, edit } = projectCopy();
  edit('lib/stack/tables.ts', 'pointInTimeRecoveryEnabled: true', 'pointInTimeRecoveryEnabled: false');
  edit(
    'lib/stack/api-logs.ts',
    '    Validations.of(api)',
    "    (api.node.defaultChild as any).addPropertyOverride('Colour', 'red'); Validations.of(api)",
  );
  const { status, stderr } = spawnSync(
    process.execPath,
    ['node_modules/aws-cdk/bin/cdk', 'synth', '--quiet', '--no-notices'],
    {
      cwd: root,
      encoding: 'utf8',
      // No credentials, by any route.
      env: { PATH: process.env.PATH, HOME: root, AWS_EC2_METADATA_DISABLED: 'true', CDK_DISABLE_CLI_TELEMETRY: 'true' },
    },
  );
  expect(stderr).toMatch(/Colour/);
  expect(stderr).toMatch(/AwsSolutions-DDB3/);
  expect(status).not.toBe(0);
});
