import { DeleteItemCommand, DynamoDBClient, paginateScan, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { hashOf, newToken, type Access } from '../lambda/authorizer/token.js';
import { sdkSettings } from './credentials.js';
import type { Outputs } from './outputs.js';

function whenConditionFails(message: string): (error: Error) => never {
  return (error) => {
    throw error.name === 'ConditionalCheckFailedException' ? new Error(message) : error;
  };
}

/** The table that the authorizer reads. */
export class PartnerTokens {
  private readonly client: DynamoDBClient;
  private readonly TableName: string | undefined;

  constructor(outputs: Outputs) {
    this.client = new DynamoDBClient({ ...sdkSettings(outputs), endpoint: outputs.DynamoDbUrl });
    this.TableName = outputs.PartnerTokensTable;
  }

  /** Resolves to the token, of which only the hash is stored. */
  async create(name: string, access: Access): Promise<string> {
    const token = newToken(name);
    const hash = { S: hashOf(token) };
    const command = new PutItemCommand({
      TableName: this.TableName,
      Item: { name: { S: name }, hash, access: { S: access }, createdAt: { S: new Date().toISOString() } },
      // The second term lets the SDK's retry through, when only the reply to its first try was lost.
      ConditionExpression: 'attribute_not_exists(#hash) OR #hash = :hash',
      ExpressionAttributeNames: { '#hash': 'hash' },
      ExpressionAttributeValues: { ':hash': hash },
    });
    await this.client
      .send(command)
      .catch(whenConditionFails(`A token named "${name}" exists. Revoke it, or use another name.`));
    return token;
  }

  /** Each token's name, access and date. */
  async list(): Promise<(string | undefined)[][]> {
    const { client, TableName } = this;
    const rows: (string | undefined)[][] = [];
    for await (const { Items = [] } of paginateScan({ client }, { TableName, ConsistentRead: true })) {
      rows.push(...Items.map(({ name, access, createdAt }) => [name?.S, access?.S, createdAt?.S]));
    }
    return rows;
  }

  async revoke(name: string): Promise<void> {
    const command = new DeleteItemCommand({
      TableName: this.TableName,
      Key: { name: { S: name } },
      ConditionExpression: 'attribute_exists(createdAt)',
    });
    await this.client.send(command).catch(whenConditionFails(`There is no token named "${name}". See "token list".`));
  }

  close(): void {
    this.client.destroy();
  }
}
