import {
  BatchWriteItemCommand,
  DynamoDBClient,
  GetItemCommand,
  PutItemCommand,
  QueryCommand,
  type AttributeValue,
} from '@aws-sdk/client-dynamodb';
import { MAX_BATCH_ROWS } from '../../../resolvers/catalog/limits.js';
import { entriesOf, ERASURE_KEY, LIBRARY_FORMAT, playlistKey } from '../../../resolvers/library/keys.js';

export type RowKeys = Record<string, AttributeValue>;

// A long sweep runs into its partition's write limit, and has to outwait the throttling.
const dynamoDb = new DynamoDBClient({
  maxAttempts: 8,
  requestHandler: { connectionTimeout: 2000, requestTimeout: 3000, throwOnRequestTimeout: true },
});
const TableName = process.env.LIBRARIES_TABLE ?? '';

/** One listener's rows, of which it reads only the keys, a batch at a time. */
export class LibraryRows {
  removed = 0;

  constructor(private readonly listener: string) {}

  /** Playlists come first, so that nothing more can be added to them. */
  someRows(): Promise<RowKeys[]> {
    return this.query('rowKey < :key', ERASURE_KEY);
  }

  /** Removed entries too. */
  someEntries(playlistId: string): Promise<RowKeys[]> {
    return this.query('begins_with(positionKey, :key)', entriesOf(playlistId), 'byPosition');
  }

  async isDeleted(playlistId: string): Promise<boolean> {
    const Key = this.keyOf(playlistKey(playlistId));
    const { Item } = await dynamoDb.send(
      new GetItemCommand({ TableName, Key, ProjectionExpression: 'deletedAt', ConsistentRead: true }),
    );
    return !!Item?.deletedAt;
  }

  /** Resolves to whether DynamoDB removed them all. */
  async remove(keys: RowKeys[]): Promise<boolean> {
    const RequestItems = { [TableName]: keys.map((Key) => ({ DeleteRequest: { Key } })) };
    const { UnprocessedItems } = await dynamoDb.send(new BatchWriteItemCommand({ RequestItems }));
    const left = UnprocessedItems?.[TableName]?.length ?? 0;
    this.removed += keys.length - left;
    return left === 0;
  }

  async markErased(): Promise<void> {
    const Item = {
      ...this.keyOf(ERASURE_KEY),
      type: { S: 'erasure' },
      format: { N: String(LIBRARY_FORMAT) },
      erasedAt: { S: new Date().toISOString() },
    };
    await dynamoDb.send(new PutItemCommand({ TableName, Item }));
  }

  private keyOf(rowKey: string): RowKeys {
    return { listener: { S: this.listener }, rowKey: { S: rowKey } };
  }

  private async query(condition: string, key: string, IndexName?: string): Promise<RowKeys[]> {
    const { Items = [] } = await dynamoDb.send(
      new QueryCommand({
        TableName,
        IndexName,
        KeyConditionExpression: `listener = :listener AND ${condition}`,
        ExpressionAttributeValues: { ':listener': { S: this.listener }, ':key': { S: key } },
        ProjectionExpression: 'listener, rowKey',
        ConsistentRead: true,
        ScanIndexForward: false,
        Limit: MAX_BATCH_ROWS,
      }),
    );
    return Items;
  }
}
