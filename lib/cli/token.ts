import { parseArgs } from 'node:util';
import { CACHE_SECONDS, type Access } from '../lambda/authorizer/token.js';
import { OUTPUTS_OPTION, readOutputs } from './outputs.js';
import { PartnerTokens } from './partner-tokens.js';

export const USAGE = `Usage: music-catalog token ACTION [--outputs FILE]

  create NAME [--write]   print a new partner token, which reads and subscribes, and with --write also writes
  list                    show each token's name, access and date
  revoke NAME             end a token within ${CACHE_SECONDS} seconds`;

function checkName(name: string): void {
  if (!/^[^\p{C}]{1,64}$/u.test(name) || name !== name.trim()) {
    throw new Error(
      `${JSON.stringify(name)} cannot name a token. Use 1 to 64 printable characters, with no space at either end.`,
    );
  }
}

async function create(tokens: PartnerTokens, name: string, access: Access): Promise<void> {
  const token = await tokens.create(name, access);
  console.error(`Created "${name}" with ${access} access. Only its hash is stored, so keep the token now.`);
  console.log(token);
}

async function list(tokens: PartnerTokens): Promise<void> {
  const lines = (await tokens.list()).map((row) => row.join('\t'));
  if (lines.length === 0) console.error('There are no partner tokens.');
  for (const line of lines.sort()) console.log(line);
}

async function revoke(tokens: PartnerTokens, name: string): Promise<void> {
  await tokens.revoke(name);
  console.log(`Revoked "${name}". New requests are refused within ${CACHE_SECONDS} seconds.`);
}

function chooseAction([action, name, ...surplus]: string[], write: boolean): (tokens: PartnerTokens) => Promise<void> {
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

  const tokens = new PartnerTokens(outputs);
  try {
    await action(tokens);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code
      ? new Error(
          `Cannot reach DynamoDB at ${outputs.DynamoDbUrl ?? outputs.Region} (${message || code}). Is the API running?`,
        )
      : error;
  } finally {
    tokens.close();
  }
  return 0;
}
