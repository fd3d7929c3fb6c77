import { buildClientSchema, getIntrospectionQuery, parse } from 'graphql';
import { beforeAll, describe, expect, it } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { forAll, numbered, operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const { addArtist, addTrack } = operationsOn(catalog);

beforeAll(async () => {
  await addArtist();
  await forAll(numbered(60), (id) => addTrack(id));
});

describe('a client can use', () => {
  it.each([
    [
      'aliases',
      '{ one: getTrack(id: "t000") { name: title by: artist { id } } two: getTrack(id: "t001") { title } }',
      { one: { name: 't000', by: { id: 'a' } }, two: { title: 't001' } },
    ],
    ['a default for a variable', 'query ($id: ID = "t002") { getTrack(id: $id) { id } }', { getTrack: { id: 't002' } }],
    [
      'named fragments',
      '{ getTrack(id: "t000") { ...Line } } fragment Line on Track { id artist { ...Name } } fragment Name on Artist { name }',
      { getTrack: { id: 't000', artist: { name: 'Artist a' } } },
    ],
    [
      'inline fragments',
      '{ getTrack(id: "t000") { ... { id } ... on Node { version } } }',
      { getTrack: { id: 't000', version: 1 } },
    ],
    [
      '__typename',
      '{ __typename getArtist(id: "a") { __typename } }',
      { __typename: 'Query', getArtist: { __typename: 'Artist' } },
    ],
    [
      'an interface',
      '{ node(id: "t000") { version ... on Track { artist { id } } ... on Artist { name } } }',
      { node: { version: 1, artist: { id: 'a' } } },
    ],
  ])('%s', async (_, query, data) => {
    expect(await catalog.data(query)).toEqual(data);
  });

  it.each([
    [true, { artist: { id: 'a' } }],
    [false, { title: 't000' }],
  ])('@include and @skip with a variable of %s', async (full, track) => {
    const query =
      'query ($full: Boolean!) { getTrack(id: "t000") { title @skip(if: $full) artist @include(if: $full) { id } } }';
    expect(await catalog.data(query, { full })).toEqual({ getTrack: track });
  });

  it("introspection, with the schema's comments as descriptions", async () => {
    const schema = buildClientSchema(await catalog.data(getIntrospectionQuery(), {}, catalog.callers.apiKey));
    expect(schema.getQueryType()?.getFields().node.description).toBe(
      'The track with this id, or else the artist, or else the album.',
    );
  });

  it('several mutations in one request, which run in order', async () => {
    const query =
      'mutation { made: createArtist(input: { id: "m", name: "M" }) { version } gone: deleteArtist(id: "m") { version } }';
    expect(await catalog.data(query)).toEqual({ made: { version: 1 }, gone: { version: 2 } });
  });
});

describe('a request is refused whole for', () => {
  it.each([
    [
      'an unknown field',
      '{ getTrack(id: "t") { rating } }',
      "FieldUndefined: Field 'rating' in type 'Track' is undefined",
    ],
    ['a missing selection', '{ getTrack(id: "t") }', 'SubSelectionRequired'],
    ['a surplus selection', '{ getTrack(id: "t") { title { length } } }', 'SubSelectionNotAllowed'],
    [
      'a fragment cycle',
      '{ getTrack(id: "t") { ...A } } fragment A on Track { ...B } fragment B on Track { ...A }',
      'FragmentCycle',
    ],
    ['a missing argument', '{ getTrack { id } }', 'MissingFieldArgument'],
    [
      'a missing variable',
      'query ($id: ID!) { getTrack(id: $id) { id } }',
      "coerced Null value for NonNull type 'ID!'",
    ],
    [
      'a variable of the wrong type',
      'query ($limit: Int) { listTracks(limit: $limit) { nextToken } }',
      "Variable 'limit' has an invalid value",
    ],
  ])('%s', async (_, query, message) => {
    expect(await catalog.send(query, { limit: 'ten' })).toEqual({
      status: 200,
      data: null,
      errors: [{ path: null, locations: expect.any(Array), message: expect.stringContaining(message) }],
    });
  });
});

describe("the API's limits", () => {
  const nested = (levels: number, limit: number) =>
    `{ getArtist(id: "a") { ${`tracks(limit: ${limit}) { artist { `.repeat(levels)} id ${'} } '.repeat(levels)} } }`;

  it('allow 16 levels, and cut off the next', async () => {
    expect((await catalog.send(nested(7, 1))).errors).toBeUndefined();
    expect((await catalog.send(nested(8, 1))).errors).toMatchObject([
      { errorType: 'QueryDepthLimitReached', path: [] },
    ]);
  });

  it('have room for the standard introspection query, should AppSync count its depth', () => {
    const { definitions } = parse(getIntrospectionQuery()) as any;
    const depthOf = (node: any): number => {
      if (node.kind === 'FragmentSpread')
        return depthOf(definitions.find(({ name }: any) => name.value === node.name.value));
      return Number(node.kind === 'Field') + Math.max(0, ...(node.selectionSet?.selections.map(depthOf) ?? []));
    };
    expect(depthOf(definitions[0])).toBeLessThanOrEqual(catalog.runtime.api.definition.queryDepthLimit);
  });

  it('stop a query that multiplies, after at most 2,500 resolvers', async () => {
    let errors;
    const calls = await catalog.storeCalls(async () => ({ errors } = await catalog.send(nested(3, 60))));
    expect(errors![0]).toMatchObject({ errorType: 'ResolverExecutionLimitReached' });
    expect(calls.length).toBeLessThanOrEqual(2500);
  });
});
