import { ADMINISTRATOR_ARN } from '../../local/auth/iam.js';
import { COGNITO_PATH } from '../../local/cognito/cognito.js';
import { CA_FILE } from '../../local/http/certificate.js';
import { LAMBDA_PATH } from '../../local/http/lambda-route.js';
import type { LocalRuntime } from '../../local/runtime.js';
import type { Outputs } from '../outputs.js';

export const OUTPUTS_FILE = 'outputs.json';

/** Gives the data folder its editor and its reader. Each can sign in with the password, or use a ready-made token. */
async function localUsers({ api, surroundings }: LocalRuntime): Promise<Partial<Outputs>> {
  const { accounts, authority, folder } = surroundings;
  const { userPools } = api.authenticator;
  const [pool] = api.definition.auth.userPools;
  if (!userPools || !pool) return {};
  // The prefix has each kind of character that a sign-in form may ask for.
  const password = `Local-1-${folder.derive('password').slice(0, 16)}`;
  const tokenOf = (username: string, groups: string[]): Promise<string> => {
    const attributes = { email: `${username}@example.com` };
    accounts.provide({ poolId: pool.id, username, sub: userPools.subOf(username), attributes, groups }, password);
    return userPools.issue(username, groups, attributes);
  };
  return {
    CognitoUrl: `http://${authority}${COGNITO_PATH}`,
    LocalPassword: password,
    EditorToken: await tokenOf('editor', ['editors']),
    ReaderToken: await tokenOf('reader', []),
  };
}

/** The stack's outputs, with the credentials that AWS would have a user sign in for. */
export async function localOutputs(runtime: LocalRuntime): Promise<Outputs> {
  const { api, surroundings } = runtime;
  const { outputs } = api.definition;
  const key = api.iam.accessKeyFor(outputs.OperatorRoleArn ?? ADMINISTRATOR_ARN);
  return {
    ...(outputs as unknown as Outputs),
    ...(await localUsers(runtime)),
    AccessKeyId: key.accessKeyId,
    SecretAccessKey: key.secretAccessKey,
    CaCertificate: surroundings.folder.file(CA_FILE),
    DynamoDbUrl: surroundings.dynamoDbUrl,
    LambdaUrl: `http://${surroundings.authority}${LAMBDA_PATH}`,
  };
}

export function writeOutputs({ api, surroundings }: LocalRuntime, outputs: Outputs): void {
  surroundings.folder.write(OUTPUTS_FILE, `${JSON.stringify({ [api.definition.stackName]: outputs }, null, 2)}\n`);
}
