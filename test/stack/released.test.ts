// What a release has promised. The fixtures may grow, but nothing in them may change.
import { findBreakingChanges, isObjectType, parse, print } from 'graphql';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { authDirectives, buildAppSyncSchema } from '../../lib/appsync/sdl.js';
import { synthesizedTemplate } from '../support/assembly.js';

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const RELEASES = ['released-schema.graphql', 'released-schema-2.graphql'];
const breaks = (sdl: string, release = RELEASES[0]) =>
  findBreakingChanges(buildAppSyncSchema(parse(fixture(release))), buildAppSyncSchema(parse(sdl))).map(
    ({ description }) => description,
  );

it.each(RELEASES)('the schema breaks no client of %s', (release) => {
  expect(breaks(readFileSync('schema.graphql', 'utf8'), release)).toEqual([]);
});

it.each(RELEASES)('each field of %s admits the same callers as it did', (release) => {
  const access = (sdl: string) =>
    Object.values(buildAppSyncSchema(parse(sdl)).getTypeMap())
      .filter(isObjectType)
      .flatMap((type) =>
        Object.values(type.getFields()).map(
          (field) => `${type}.${field.name} ${authDirectives(type, field).map(print).sort()}`,
        ),
      );
  const now = access(readFileSync('schema.graphql', 'utf8'));
  expect(access(fixture(release)).filter((line) => !now.includes(line))).toEqual([]);
});

it('that check notices a field that is gone or has become nullable', () => {
  const changed = readFileSync('schema.graphql', 'utf8')
    .replace('  trackCount: Int!\n', '')
    .replace('  artist: Artist!', '  artist: Artist');
  expect(breaks(changed)).toEqual([
    expect.stringContaining('Artist.trackCount'),
    expect.stringContaining('Track.artist'),
  ]);
});

it('the tables, their keys, the user pool, the API and the resolvers keep their logical ids', () => {
  const keys = ({ KeySchema }: any) => KeySchema.map(({ AttributeName }: any) => AttributeName).join(' ');
  const lines = Object.entries<any>(synthesizedTemplate().Resources).flatMap(([id, { Type, Properties }]) => {
    if (Type === 'AWS::AppSync::Resolver') return `${id} ${Properties.TypeName}.${Properties.FieldName}`;
    if (Type === 'AWS::AppSync::DataSource') return `${id} ${Properties.Name}`;
    if (Type !== 'AWS::DynamoDB::Table') return `${id} ${Type}`;
    const indexes = (Properties.GlobalSecondaryIndexes ?? Properties.LocalSecondaryIndexes ?? []).map(
      (index: any) => `${id} ${index.IndexName}: ${keys(index)}`,
    );
    return [`${id} ${keys(Properties)}`, ...indexes];
  });
  expect(
    fixture('logical-ids.txt')
      .trim()
      .split('\n')
      .filter((line) => !lines.includes(line)),
  ).toEqual([]);
});
