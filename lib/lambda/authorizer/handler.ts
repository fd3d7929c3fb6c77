import { DynamoDBClient, GetItemCommand } from '@aws-sdk/client-dynamodb';
import { hashOf, nameIn } from './token.js';

export interface Decision {
  isAuthorized: boolean;
  resolverContext?: { partner: string; access: string };
}

const dynamoDb = new DynamoDBClient();

/** AppSync caches by token alone, so this ignores the query. The resolvers check `access` before any write. */
export async function handler({ authorizationToken }: { authorizationToken: string }): Promise<Decision> {
  const partner = nameIn(authorizationToken);
  if (!partner) return { isAuthorized: false };
  const { Item } = await dynamoDb.send(
    new GetItemCommand({ TableName: process.env.TOKENS_TABLE, Key: { name: { S: partner } }, ConsistentRead: true }),
  );
  // Timing can reveal only something of the hash, which gives no token.
  if (Item?.hash?.S !== hashOf(authorizationToken)) return { isAuthorized: false };
  return { isAuthorized: true, resolverContext: { partner, access: Item.access?.S ?? 'read' } };
}
