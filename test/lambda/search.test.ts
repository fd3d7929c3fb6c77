import { BatchGetItemCommand, DynamoDBClient, QueryCommand } from '@aws-sdk/client-dynamodb';
import { mockClient } from 'aws-sdk-client-mock';
import { beforeEach, expect, it, vi } from 'vitest';
import { Findings } from '../../lib/lambda/search/findings.js';
import { handler } from '../../lib/lambda/search/handler.js';
import { nameOf } from '../../lib/search/name.js';
import type { SearchRequest } from '../../resolvers/search/invocation.js';

vi.hoisted(() =>
  Object.assign(process.env, {
    ARTISTS_TABLE: 'Artist',
    ALBUMS_TABLE: 'Album',
    TRACKS_TABLE: 'Track',
    SEARCH_TABLE: 'Search',
    AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
  }),
);
const dynamoDb = mockClient(DynamoDBClient);
beforeEach(() => void dynamoDb.reset());

const strings = (item: Record<string, string>) =>
  Object.fromEntries(Object.entries(item).map(([name, S]) => [name, { S }]));
const row = (text: string, id: string, kind = 'Track') => strings({ term: `${text}  ${kind} ${id} s`, kind, id });
const search = (text: string, more: Partial<SearchRequest> = {}) =>
  handler({ text, kinds: ['Artist', 'Track'], limit: 10, rowsRead: 0, itemsRead: 0, ...more });

function holding(track: object) {
  dynamoDb.on(QueryCommand).resolves({ Items: [row('night ferry', 't')] });
  dynamoDb.on(BatchGetItemCommand).callsFake(({ RequestItems }) => ({
    Responses: RequestItems.Track
      ? { Track: [{ ...strings({ kind: 'Track', id: 't', title: 'Night Ferry', artistId: 'a' }), ...track }] }
      : { Artist: [strings({ kind: 'Artist', id: 'a', name: 'Moss' })] },
  }));
}

it('answers with plain items and their artists, read consistently', async () => {
  holding({ duration: { N: '0' }, explicit: { BOOL: false }, featuredArtistIds: { L: [{ S: 'b' }] } });
  expect(await search('ferry night')).toEqual({
    items: [
      {
        kind: 'Track',
        id: 't',
        title: 'Night Ferry',
        artistId: 'a',
        duration: 0,
        explicit: false,
        featuredArtistIds: ['b'],
      },
    ],
    artists: [{ kind: 'Artist', id: 'a', name: 'Moss' }],
  });
  expect(dynamoDb.commandCalls(BatchGetItemCommand)[0].args[0].input.RequestItems).toEqual({
    Track: { Keys: [{ id: { S: 't' } }], ConsistentRead: true },
  });
});

it.each([{ title: { S: 'Renamed' } }, { deletedAt: { S: '2026' } }])(
  'trusts no row whose item now has %j',
  async (change) => {
    holding(change);
    expect(await search('ferry night')).toEqual({ items: [], artists: [] });
  },
);

it.each([
  ['Artist', { artistId: 'x' }],
  ['Artist', { featuredArtistIds: ['x'] }],
  ['Album', { albumId: 'x' }],
])('lets an %s explain a track that was read before it, by %j', (kind, reference) => {
  const findings = new Findings(nameOf('night moss ferry'), ['Track']);
  const track = { kind: 'Track', id: 't', title: 'Night Ferry', ...reference };
  findings.add({ source: 'tracksInGenre', partition: 'folk', limit: 1 }, { items: [track] });
  expect(findings.lead('Track', 't')?.missing).toEqual(['moss']);
  findings.add(
    { source: 'rows', partition: kind, limit: 1 },
    { items: [{ kind, id: 'x', term: `moss  ${kind} x s` }] },
  );
  expect(findings.lead('Track', 't')?.missing).toEqual([]);
});

it('passes the text only as a value', async () => {
  dynamoDb.on(QueryCommand).resolves({});
  await search('#: ()');
  const expressions = dynamoDb.commandCalls(QueryCommand).map(({ args }) => args[0].input.KeyConditionExpression);
  expect(new Set(expressions)).toEqual(new Set(['#partition = :partition AND #sort BETWEEN :from AND :to']));
});

it('fails rather than answer from part of the data', async () => {
  holding({});
  dynamoDb.on(BatchGetItemCommand).resolves({ UnprocessedKeys: { Track: { Keys: [{ id: { S: 't' } }] } } });
  await expect(search('ferry night')).rejects.toThrow('unread');
  dynamoDb.on(QueryCommand).rejects(new Error('Throttled'));
  await expect(search('ferry night')).rejects.toThrow('Throttled');
});

it.each([
  ['lovee', {}],
  ['love of my life again', { limit: 50, kinds: ['Artist', 'Album', 'Track'] }],
  ['love again', { limit: 50, rowsRead: 200, itemsRead: 60 }],
] as [string, Partial<SearchRequest>][])(
  'keeps to its budget for %j in an endless catalog of large rows',
  async (text, more) => {
    let [units, serial] = [(more.rowsRead ?? 0) / 8 + (more.itemsRead ?? 0), 0];
    const charged = (CapacityUnits: number) => ((units += CapacityUnits), { CapacityUnits });
    dynamoDb.on(QueryCommand).callsFake(({ Limit, IndexName, ExpressionAttributeValues }) => ({
      Items: Array.from({ length: Limit }, () => {
        const id = `i${serial++}`;
        if (IndexName) return strings({ kind: 'Track', id, title: 'Other' });
        return ExpressionAttributeValues[':partition'].S === 'Artist'
          ? row('love', id, 'Artist')
          : row(`so ${text} ${'and more '.repeat(9)}`, id);
      }),
      LastEvaluatedKey: strings({ term: `love ${serial}`, sortKey: `o${serial}` }),
      ConsumedCapacity: charged(Math.ceil((Limit * (IndexName ? 2048 : 512)) / 4096) / 2),
    }));
    dynamoDb.on(BatchGetItemCommand).callsFake(({ RequestItems }) => {
      const items = Object.entries<any>(RequestItems).flatMap(([kind, { Keys }]) =>
        Keys.map(({ id }: any) => strings({ kind, id: id.S, title: text, name: 'Love', artistId: `by-${id.S}` })),
      );
      return { Responses: { all: items }, ConsumedCapacity: [charged(items.length)] };
    });
    expect(((await search(text, more)) as any).items.length).toBeGreaterThanOrEqual(10);
    // The pipeline has the other 5 calls and 15 units.
    expect(dynamoDb.calls().length).toBeLessThanOrEqual(19);
    expect(units).toBeGreaterThan(100);
    expect(units).toBeLessThanOrEqual(135);
  },
);

it('names each genre as its first track spells it, and leaves out one without tracks', async () => {
  dynamoDb.on(QueryCommand, { IndexName: 'byGenre', Limit: 1 }).callsFake(({ ExpressionAttributeValues }) => ({
    Items: ExpressionAttributeValues[':partition'].S === 'hiphop' ? [strings({ genre: 'Hip-Hop' })] : [],
  }));
  expect(await handler({ genreKeys: ['gone', 'hiphop'] })).toEqual([{ name: 'Hip-Hop' }]);
});

it('asks for no more keys than a batch holds, however many artists the tracks feature', async () => {
  const ids = Array.from({ length: 12 }, (_, index) => `t${index}`);
  const featuring = (id: string) => ({ L: Array.from({ length: 10 }, (_, index) => ({ S: `${id}-${index}` })) });
  dynamoDb
    .on(QueryCommand)
    .resolves({ Items: ids.map((id) => row('ferry', id)), ConsumedCapacity: { CapacityUnits: 0.5 } });
  dynamoDb.on(BatchGetItemCommand).callsFake(({ RequestItems }) => ({
    Responses: RequestItems.Track && {
      Track: ids.map((id) => ({ ...strings({ kind: 'Track', id, title: 'Ferry' }), featuredArtistIds: featuring(id) })),
    },
  }));
  await search('ferry morrow');
  expect(dynamoDb.commandCalls(BatchGetItemCommand)[1].args[0].input.RequestItems?.Artist.Keys).toHaveLength(100);
});
