import { connectListener, type CatalogConfig } from 'appsync-music-catalog-client';
import { Amplify } from 'aws-amplify';
import { fetchAuthSession } from 'aws-amplify/auth';
import { parseAmplifyConfig } from 'aws-amplify/utils';

/** A file that lies beside the bundle. One bundle thus serves any stack. */
export async function fetchJson<Value>(name: string): Promise<Value> {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${response.url} answered HTTP ${response.status}.`);
  return (await response.json()) as Value;
}

function giveUp(error: Error): never {
  document.body.textContent = `The player cannot start. ${error.message}`;
  throw error;
}

const config = await fetchJson<CatalogConfig>('amplify_outputs.json').catch(giveUp);

// Only the local server's config names an endpoint for the user pool, and Amplify does not read that setting itself.
const userPoolEndpoint = config.auth?.user_pool_endpoint;
export const isLocal = !!userPoolEndpoint;
const settings = parseAmplifyConfig(config as Parameters<typeof parseAmplifyConfig>[0]);
Object.assign(settings.Auth?.Cognito ?? {}, { userPoolEndpoint });
Amplify.configure(settings);

export const listener = await connectListener(config, {
  token: async () => (await fetchAuthSession()).tokens?.accessToken.toString(),
  // Each local data folder has its own pool, though it may be served at the same address.
  name: `player-${config.auth?.user_pool_id}`,
}).catch(giveUp);
