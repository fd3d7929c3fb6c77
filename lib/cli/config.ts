import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import type { CatalogConfig } from '../client/transport/config.js';
import { isRecord, parseJson } from '../json.js';
import { OUTPUTS_OPTION, readOutputs, type Outputs } from './outputs.js';

export const USAGE = `Usage: music-catalog config FILE [--outputs FILE]

  Writes an app's settings, for connect() and Amplify.configure(). The usual name is amplify_outputs.json.
  The file holds only what may ship in an app: no token and no AWS key.`;

/** What a sign-in screen asks for. Only a stack that made its own pool knows that. */
function signInRules({ SignInRules = '{}' }: Outputs): CatalogConfig['auth'] {
  const rules = parseJson(SignInRules);
  if (!isRecord(rules)) throw new Error('SignInRules in the outputs file is not a JSON object. Write the file again.');
  const { username_attributes, password_policy } = rules as NonNullable<CatalogConfig['auth']>;
  return password_policy && { username_attributes, password_policy };
}

/** Version 1.4 of Amplify's client configuration. Every value is picked by name, so no secret can slip in. */
export function appConfig(outputs: Outputs): CatalogConfig {
  const { Region, ApiKey, UserPoolId, UserPoolClientId, CognitoUrl } = outputs;
  // `serve`, whose outputs alone name a certificate, has no identity pool and is not what the domain leads to.
  const { IdentityPoolId, CustomGraphqlUrl }: Partial<Outputs> = outputs.CaCertificate ? {} : outputs;
  // A guest signs with IAM, and comes first because an API key expires.
  const modes = [IdentityPoolId && 'AWS_IAM', ApiKey && 'API_KEY', UserPoolId && 'AMAZON_COGNITO_USER_POOLS'];
  const [defaultMode = 'AWS_IAM', ...otherModes] = modes.filter((mode): mode is string => !!mode);
  const auth = {
    aws_region: Region,
    user_pool_id: UserPoolId,
    user_pool_client_id: UserPoolClientId,
    ...(CognitoUrl && { user_pool_endpoint: CognitoUrl }),
    ...signInRules(outputs),
    ...(IdentityPoolId && { identity_pool_id: IdentityPoolId, unauthenticated_identities_enabled: true }),
  };
  const data = {
    url: CustomGraphqlUrl ?? outputs.GraphqlUrl,
    aws_region: Region,
    api_key: ApiKey,
    default_authorization_type: defaultMode,
    authorization_types: otherModes,
  };
  return { version: '1.4', auth: (UserPoolId ?? IdentityPoolId) ? auth : undefined, data };
}

/** Refuses to replace the outputs file, or an app's configuration that holds more than this command would write. */
function checkReplaceable(file: string): void {
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const old = text.trim() ? parseJson(text) : {};
  if (!isRecord(old) || Object.keys(old).some((key) => !['version', 'auth', 'data'].includes(key)))
    throw new Error(`${file} holds something other than a catalog's settings. Remove it, or name another file.`);
}

/** Also with guest access, since an app that cannot sign as a guest falls back to the key. */
function expiryWarning({ ApiKeyExpires, IdentityPoolId, CaCertificate }: Outputs): string {
  const hasExpired = Date.parse(ApiKeyExpires ?? '') < Date.now();
  const when = ApiKeyExpires ? `${hasExpired ? 'expired' : 'expires'} on ${ApiKeyExpires}` : 'expires within a year';
  const advice = CaCertificate
    ? 'The local server renews it by itself, unless apiKeyExpires is set.'
    : IdentityPoolId
      ? 'Guests do not need it, but an app that cannot sign requests, such as one without WebCrypto, does.'
      : 'For an app that you ship, deploy with guestAccess.';
  return `Its API key ${when}. ${advice}`;
}

export function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OUTPUTS_OPTION, allowPositionals: true });
  const [file, ...surplus] = positionals;
  if (!file || surplus.length > 0) throw new Error(USAGE);
  const outputs = readOutputs(values.outputs);
  const config = appConfig(outputs);
  try {
    checkReplaceable(file);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${JSON.stringify(config, null, 2)}\n`);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code ? new Error(`Cannot write ${file} (${message}).`) : error;
  }
  console.log(`Wrote ${file} for ${config.data.url}.`);
  if (config.data.api_key) console.log(expiryWarning(outputs));
  return Promise.resolve(0);
}
