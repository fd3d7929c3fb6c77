import { DynamoDBClient, GetItemCommand, type GetItemOutput } from '@aws-sdk/client-dynamodb';
import { hashOf, nameIn } from './token.js';

export interface Decision {
  isAuthorized: boolean;
  resolverContext?: { partner: string; access: string };
}

const dynamoDb = new DynamoDBClient();

/**
 * A failed read is thrown, so that AppSync answers HTTP 500 and the caller tries again. A refusal would be cached, and
 * would tell a partner that a good token is bad. AppSync passes the message on to the caller, who may be anyone, so
 * DynamoDB's own text, which can name the account, the role and the table, goes only to the log.
 */
async function readToken(partner: string): Promise<GetItemOutput> {
  try {
    return await dynamoDb.send(
      new GetItemCommand({ TableName: process.env.TOKENS_TABLE, Key: { name: { S: partner } }, ConsistentRead: true }),
    );
  } catch (error) {
    console.error(`Cannot read the partner tokens. ${String(error)}`);
    throw new Error('The token could not be checked. Try again.');
  }
}

/** AppSync caches by token alone, so this ignores the query. The resolvers check `access` before any write. */
export async function handler({ authorizationToken }: { authorizationToken: string }): Promise<Decision> {
  const partner = nameIn(authorizationToken);
  if (!partner) return { isAuthorized: false };
  const { Item } = await readToken(partner);
  // Timing can reveal only something of the hash, which gives no token.
  if (Item?.hash?.S !== hashOf(authorizationToken)) return { isAuthorized: false };
  return { isAuthorized: true, resolverContext: { partner, access: Item.access?.S ?? 'read' } };
}
