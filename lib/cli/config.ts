import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import type { CatalogConfig } from '../client/transport/config.js';
import { isRecord, parseJson } from '../json.js';
import { OUTPUTS_OPTION, readOutputs, type Outputs } from './outputs.js';

export const USAGE = `Usage: music-catalog config FILE [--outputs FILE]

  Writes an app's settings, for connect() and Amplify.configure(). The usual name is amplify_outputs.json.
  The file holds only what may ship in an app: no token and no AWS key.`;

/** Version 1.4 of Amplify's client configuration. Every value is picked by name, so no secret can slip in. */
export function appConfig(outputs: Outputs): CatalogConfig {
  const { Region, ApiKey, UserPoolId, UserPoolClientId } = outputs;
  // `serve`, whose outputs alone name a certificate, has no Cognito and is not what the domain leads to.
  const { IdentityPoolId, CustomGraphqlUrl }: Partial<Outputs> = outputs.CaCertificate ? {} : outputs;
  // A guest signs with IAM, and comes first because an API key expires.
  const modes = [IdentityPoolId && 'AWS_IAM', ApiKey && 'API_KEY', UserPoolId && 'AMAZON_COGNITO_USER_POOLS'];
  const [defaultMode = 'AWS_IAM', ...otherModes] = modes.filter((mode): mode is string => !!mode);
  const auth = {
    aws_region: Region,
    user_pool_id: UserPoolId,
    user_pool_client_id: UserPoolClientId,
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
  if (outputs.ApiKey && outputs.ApiKeyExpires && !outputs.IdentityPoolId && !outputs.CaCertificate)
    console.log(`Its API key expires on ${outputs.ApiKeyExpires}. For an app that you ship, deploy with guestAccess.`);
  return Promise.resolve(0);
}
