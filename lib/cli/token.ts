import { DeleteItemCommand, DynamoDBClient, paginateScan, PutItemCommand } from '@aws-sdk/client-dynamodb';
import { parseArgs } from 'node:util';
import { CACHE_SECONDS, hashOf, newToken, type Access } from '../lambda/authorizer/token.js';
import { sdkSettings } from './credentials.js';
import { OUTPUTS_OPTION, readOutputs } from './outputs.js';

export const USAGE = `Usage: music-catalog token ACTION [--outputs FILE]

  create NAME [--write]   print a new partner token, which reads and subscribes, and with --write also writes
  list                    show each token's name, access and date
  revoke NAME             end a token within ${CACHE_SECONDS} seconds`;

interface Tokens {
  client: DynamoDBClient;
  TableName: string;
}

function checkName(name: string): void {
  if (!/^[^\p{C}]{1,64}$/u.test(name) || name !== name.trim()) {
    throw new Error(
      `${JSON.stringify(name)} cannot name a token. Use 1 to 64 printable characters, with no space at either end.`,
    );
  }
}

function whenConditionFails(message: string): (error: Error) => never {
  return (error) => {
    throw error.name === 'ConditionalCheckFailedException' ? new Error(message) : error;
  };
}

async function create({ client, TableName }: Tokens, name: string, access: Access): Promise<void> {
  const token = newToken(name);
  const hash = { S: hashOf(token) };
  const command = new PutItemCommand({
    TableName,
    Item: { name: { S: name }, hash, access: { S: access }, createdAt: { S: new Date().toISOString() } },
    // The second term lets the SDK's retry through, when only the reply to its first try was lost.
    ConditionExpression: 'attribute_not_exists(#hash) OR #hash = :hash',
    ExpressionAttributeNames: { '#hash': 'hash' },
    ExpressionAttributeValues: { ':hash': hash },
  });
  await client
    .send(command)
    .catch(whenConditionFails(`A token named "${name}" exists. Revoke it, or use another name.`));
  console.error(`Created "${name}" with ${access} access. Only its hash is stored, so keep the token now.`);
  console.log(token);
}

async function list({ client, TableName }: Tokens): Promise<void> {
  const lines: string[] = [];
  for await (const { Items = [] } of paginateScan({ client }, { TableName, ConsistentRead: true })) {
    lines.push(...Items.map(({ name, access, createdAt }) => [name?.S, access?.S, createdAt?.S].join('\t')));
  }
  if (lines.length === 0) console.error('There are no partner tokens.');
  for (const line of lines.sort()) console.log(line);
}

async function revoke({ client, TableName }: Tokens, name: string): Promise<void> {
  const command = new DeleteItemCommand({
    TableName,
    Key: { name: { S: name } },
    ConditionExpression: 'attribute_exists(createdAt)',
  });
  await client.send(command).catch(whenConditionFails(`There is no token named "${name}". See "token list".`));
  console.log(`Revoked "${name}". New requests are refused within ${CACHE_SECONDS} seconds.`);
}

function chooseAction([action, name, ...surplus]: string[], write: boolean): (tokens: Tokens) => Promise<void> {
  if (action === 'list' && name === undefined && !write) return list;
  if (name === undefined || surplus.length > 0) throw new Error(USAGE);
  checkName(name);
  if (action === 'create') return (tokens) => create(tokens, name, write ? 'write' : 'read');
  if (action === 'revoke' && !write) return (tokens) => revoke(tokens, name);
  throw new Error(USAGE);
}

export async function run(args: string[]): Promise<number> {
  const options = { ...OUTPUTS_OPTION, write: { type: 'boolean', default: false } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const action = chooseAction(positionals, values.write);
  const outputs = readOutputs(values.outputs);
  if (!outputs.PartnerTokensTable)
    throw new Error(`${values.outputs} has no PartnerTokensTable. Add that output to the stack.`);

  const client = new DynamoDBClient({ ...sdkSettings(outputs), endpoint: outputs.DynamoDbUrl });
  try {
    await action({ client, TableName: outputs.PartnerTokensTable });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code
      ? new Error(
          `Cannot reach DynamoDB at ${outputs.DynamoDbUrl ?? outputs.Region} (${message || code}). Is the API running?`,
        )
      : error;
  } finally {
    client.destroy();
  }
  return 0;
}
