import { readFileSync } from 'node:fs';

/** One stack's entry in the file that `cdk deploy --outputs-file` or `serve` writes. */
export interface Outputs {
  GraphqlUrl: string;
  RealtimeUrl: string;
  Region: string;
  ApiId?: string;
  ApiKey?: string;
  ApiKeyExpires?: string;
  UserPoolId?: string;
  UserPoolClientId?: string;
  /** For the stack's own user pool: JSON with Amplify's `username_attributes` and `password_policy`. */
  SignInRules?: string;
  PartnerTokensTable?: string;
  EraserFunction?: string;
  /** With `guestAccess`. */
  IdentityPoolId?: string;
  /** With `domainName`. */
  CustomGraphqlUrl?: string;
  CustomRealtimeUrl?: string;
  // Only `serve` writes the rest.
  CognitoUrl?: string;
  LocalPassword?: string;
  EditorToken?: string;
  ReaderToken?: string;
  AccessKeyId?: string;
  SecretAccessKey?: string;
  CaCertificate?: string;
  DynamoDbUrl?: string;
  LambdaUrl?: string;
}

/** The `--outputs FILE` flag, for `parseArgs`. */
export const OUTPUTS_OPTION = { outputs: { type: 'string', default: '.catalog/outputs.json' } } as const;

const REMEDY = 'Run "npm start" or "cdk deploy --outputs-file FILE", and name the file with --outputs.';

export function readOutputs(path: string): Outputs {
  let stacks: Record<string, Partial<Outputs> | null> | null;
  try {
    stacks = JSON.parse(readFileSync(path, 'utf8')) as typeof stacks;
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = isMissing ? 'does not exist' : `cannot be read (${(error as Error).message})`;
    throw new Error(`The outputs file ${path} ${cause}. ${REMEDY}`);
  }
  const apis = Object.entries(stacks ?? {}).filter(([, stack]) => stack?.GraphqlUrl && stack.Region);
  if (apis.length > 1) {
    const names = apis.map(([name]) => name).join(', ');
    throw new Error(`${path} describes several APIs (${names}). Keep one in the file: give each stage its own.`);
  }
  if (!apis[0]) throw new Error(`${path} has no stack with a GraphqlUrl and a Region. ${REMEDY}`);
  return apis[0][1] as Outputs;
}
