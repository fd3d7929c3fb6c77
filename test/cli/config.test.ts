import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAmplifyConfig } from 'aws-amplify/utils';
import { expect, it } from 'vitest';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const DEPLOYED = {
  GraphqlUrl: 'https://a1.appsync-api.eu-west-1.amazonaws.com/graphql',
  RealtimeUrl: 'wss://a1.appsync-realtime-api.eu-west-1.amazonaws.com/graphql',
  Region: 'eu-west-1',
  ApiId: 'api-id',
  ApiKey: 'da2-key',
  ApiKeyExpires: '2030-01-01',
  UserPoolId: 'eu-west-1_pool',
  UserPoolClientId: 'client',
  PartnerTokensTable: 'tokens',
};
const OPTIONS = { IdentityPoolId: 'eu-west-1:guests', CustomGraphqlUrl: 'https://api.example.com/graphql' };
const PLAIN = {
  version: '1.4',
  auth: { aws_region: 'eu-west-1', user_pool_id: 'eu-west-1_pool', user_pool_client_id: 'client' },
  data: {
    url: DEPLOYED.GraphqlUrl,
    aws_region: 'eu-west-1',
    api_key: 'da2-key',
    default_authorization_type: 'API_KEY',
    authorization_types: ['AMAZON_COGNITO_USER_POOLS'],
  },
};

async function config(outputs: object, name = 'src/amplify_outputs.json', folder = scratchFolder()) {
  writeFileSync(join(folder, 'outputs.json'), JSON.stringify({ MusicCatalog: outputs }));
  const result = await command('config', join(folder, name), '--outputs', join(folder, 'outputs.json'));
  return { ...result, folder, read: () => JSON.parse(readFileSync(join(folder, name), 'utf8')) };
}

it('writes the settings of a deployed stack, and says when its key expires', async () => {
  const { read, stdout } = await config(DEPLOYED);
  expect([read(), stdout]).toEqual([PLAIN, expect.stringContaining('expires on 2030-01-01')]);
});

it('carries guest access and the custom domain, as Amplify reads them', async () => {
  const { read, stdout } = await config({ ...DEPLOYED, ...OPTIONS });
  expect(parseAmplifyConfig(read())).toMatchObject({
    Auth: { Cognito: { userPoolId: 'eu-west-1_pool', identityPoolId: 'eu-west-1:guests', allowGuestAccess: true } },
    API: { GraphQL: { endpoint: 'https://api.example.com/graphql', defaultAuthMode: 'iam' } },
  });
  expect(stdout).not.toContain('expires');
});

it("leaves out the local server's secrets, and the guest pool and domain that it cannot serve", async () => {
  const local = { EditorToken: 'a', ReaderToken: 'b', AccessKeyId: 'c', SecretAccessKey: 'd', CaCertificate: 'e' };
  expect((await config({ ...DEPLOYED, ...OPTIONS, ...local })).read()).toEqual(PLAIN);
});

it('has users sign in when there is no API key, and replaces its own file', async () => {
  const { folder } = await config(DEPLOYED);
  const { data } = (await config({ ...DEPLOYED, ApiKey: undefined }, undefined, folder)).read();
  expect([data.default_authorization_type, data.api_key]).toEqual(['AMAZON_COGNITO_USER_POOLS', undefined]);
});

it('does not write over the outputs file', async () => {
  const { code, stderr, read } = await config(DEPLOYED, 'outputs.json');
  expect([code, stderr, read()]).toEqual([1, expect.stringContaining('something other'), { MusicCatalog: DEPLOYED }]);
});

it('explains a missing or unusable FILE', async () => {
  expect(await command('config')).toMatchObject({ code: 1, stderr: expect.stringContaining('Usage') });
  expect(await config(DEPLOYED, '.')).toMatchObject({ code: 1, stderr: expect.stringContaining('Cannot write') });
});
