// The function's two kinds of read. Each reports the read units that DynamoDB charged for it.
import { BatchGetItemCommand, DynamoDBClient, QueryCommand, type AttributeValue } from '@aws-sdk/client-dynamodb';
import type { Item, ItemKey } from '../../../resolvers/catalog/item.js';
import { KINDS } from '../../../resolvers/catalog/kinds.js';
import type { Range, Tables } from './reader.js';

// A caller is waiting, and can send the request again.
const dynamoDb = new DynamoDBClient({
  maxAttempts: 2,
  requestHandler: { connectionTimeout: 2000, requestTimeout: 3000, throwOnRequestTimeout: true },
});

const SOURCES = {
  rows: { table: 'SEARCH_TABLE', index: undefined, partitionKey: 'place', sortKey: 'term' },
  tracksOfArtist: { table: KINDS.Track.table, index: 'byArtistId', partitionKey: 'artistId', sortKey: 'sortKey' },
  albumsOfArtist: { table: KINDS.Album.table, index: 'byArtistId', partitionKey: 'artistId', sortKey: 'releaseKey' },
  // Its sort key is a number, so a read that is cut short is not carried on.
  tracksOnAlbum: { table: KINDS.Track.table, index: 'byAlbumId', partitionKey: 'albumId', sortKey: 'albumOrder' },
  tracksInGenre: { table: KINDS.Track.table, index: 'byGenre', partitionKey: 'genreKey', sortKey: 'sortKey' },
} satisfies Record<Range['source'], object>;

function plainValue({ S, N, BOOL, L, M }: AttributeValue): unknown {
  return N === undefined ? (S ?? BOOL ?? L?.map(plainValue) ?? (M ? plain(M) : null)) : Number(N);
}

function plain(item: Record<string, AttributeValue>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(item).map(([name, value]) => [name, plainValue(value)]));
}

export const tables: Tables = {
  async query({ source, partition, between, backward }, limit) {
    const { table, index, partitionKey, sortKey } = SOURCES[source];
    const page = await dynamoDb.send(
      new QueryCommand({
        TableName: process.env[table],
        IndexName: index,
        KeyConditionExpression: `#partition = :partition${between ? ' AND #sort BETWEEN :from AND :to' : ''}`,
        ExpressionAttributeNames: { '#partition': partitionKey, ...(between && { '#sort': sortKey }) },
        ExpressionAttributeValues: {
          ':partition': { S: partition },
          ...(between && { ':from': { S: between[0] }, ':to': { S: between[1] } }),
        },
        ScanIndexForward: !backward,
        Limit: limit,
        ReturnConsumedCapacity: 'TOTAL',
      }),
    );
    return {
      items: (page.Items ?? []).map(plain),
      stoppedAt: page.LastEvaluatedKey?.[sortKey]?.S,
      units: page.ConsumedCapacity?.CapacityUnits,
    };
  },

  async get(keys: ItemKey[]) {
    const RequestItems: Record<string, { Keys: Record<string, AttributeValue>[]; ConsistentRead: true }> = {};
    for (const { kind, id } of keys) {
      const table = process.env[KINDS[kind].table] ?? '';
      (RequestItems[table] ??= { Keys: [], ConsistentRead: true }).Keys.push({ id: { S: id } });
    }
    const batch = await dynamoDb.send(new BatchGetItemCommand({ RequestItems, ReturnConsumedCapacity: 'TOTAL' }));
    // Going on without them could leave out the best match, with no sign of it.
    if (Object.keys(batch.UnprocessedKeys ?? {}).length > 0) throw new Error('DynamoDB left part of a batch unread.');
    return {
      items: Object.values(batch.Responses ?? {}).flatMap((items) => items.map(plain) as Item[]),
      units: batch.ConsumedCapacity?.reduce((sum, { CapacityUnits = 0 }) => sum + CapacityUnits, 0),
    };
  },
};
