import { connect, type CatalogConfig } from 'appsync-music-catalog-client';
import { claimDevice, switchableNetwork } from './demo.js';

// Your app would import its amplify_outputs.json, and get the token from its sign-in.
const response = await fetch('/example/settings.json');
const { config, token } = (await response.json()) as { config: CatalogConfig; token?: string };

export const device: number = await claimDevice();

// Your app needs only `connect(config, { token })`. The rest lets one browser play several devices.
export const catalog = await connect(config, {
  token,
  name: `example-${config.data.api_key}-${device}`,
  ...switchableNetwork,
});
