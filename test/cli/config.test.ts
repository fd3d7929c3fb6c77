import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAmplifyConfig } from 'aws-amplify/utils';
import { expect, it } from 'vitest';
import { propertiesOf, synthesizedTemplate } from '../support/assembly.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';

const DEPLOYED = {
  GraphqlUrl: 'https://a1.appsync-api.eu-west-1.amazonaws.com/graphql',
  RealtimeUrl: 'wss://a1.appsync-realtime-api.eu-west-1.amazonaws.com/graphql',
  Region: 'eu-west-1',
  ApiId: 'api-id',
  ApiKey: 'da2-key',
  ApiKeyExpires: '2999-01-01',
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
  expect([read(), stdout]).toEqual([PLAIN, expect.stringContaining('expires on 2999-01-01')]);
});

it('carries guest access and the custom domain, as Amplify reads them', async () => {
  const { read } = await config({ ...DEPLOYED, ...OPTIONS });
  expect(parseAmplifyConfig(read())).toMatchObject({
    Auth: { Cognito: { userPoolId: 'eu-west-1_pool', identityPoolId: 'eu-west-1:guests', allowGuestAccess: true } },
    API: { GraphQL: { endpoint: 'https://api.example.com/graphql', defaultAuthMode: 'iam' } },
  });
});

it.each([
  ['guest access', OPTIONS, 'key expires on 2999-01-01'],
  ['the local server', { CaCertificate: 'ca.pem' }, 'key expires on 2999-01-01'],
  ['outputs that lack the date', { ApiKeyExpires: undefined }, 'key expires within a year'],
  ['a date that has passed', { ApiKeyExpires: '2020-01-01' }, 'key expired on 2020-01-01'],
])("warns of the key's expiry also with %s", async (_, outputs, warning) => {
  const { read, stdout } = await config({ ...DEPLOYED, ...outputs });
  expect([read().data.api_key, stdout]).toEqual(['da2-key', expect.stringContaining(warning)]);
});

it("tells a sign-in screen the rules that the template gives the stack's own pool", async () => {
  const template = synthesizedTemplate();
  const [{ UsernameAttributes, Policies }] = propertiesOf(template, 'AWS::Cognito::UserPool');
  const policy = Policies.PasswordPolicy;
  const { read } = await config({ ...DEPLOYED, SignInRules: template.Outputs.SignInRules.Value });
  expect(read().auth.username_attributes).toEqual(UsernameAttributes);
  expect(parseAmplifyConfig(read()).Auth!.Cognito.passwordFormat).toEqual({
    minLength: policy.MinimumLength,
    requireLowercase: policy.RequireLowercase,
    requireUppercase: policy.RequireUppercase,
    requireNumbers: policy.RequireNumbers,
    requireSpecialCharacters: policy.RequireSymbols,
  });
});

it("leaves out the local server's secrets, and the guest pool and domain that it cannot serve", async () => {
  const local = { EditorToken: 'a', ReaderToken: 'b', AccessKeyId: 'c', SecretAccessKey: 'd', CaCertificate: 'e' };
  const signIn = { LocalPassword: 'f', CognitoUrl: 'http://127.0.0.1:4000/cognito' };
  expect((await config({ ...DEPLOYED, ...OPTIONS, ...local, ...signIn })).read()).toEqual({
    ...PLAIN,
    auth: { ...PLAIN.auth, user_pool_endpoint: signIn.CognitoUrl },
  });
});

it('has users sign in when there is no API key, and replaces its own file', async () => {
  const { folder } = await config(DEPLOYED);
  const { read, stdout } = await config({ ...DEPLOYED, ApiKey: undefined }, undefined, folder);
  const { data } = read();
  expect(stdout).not.toContain('key');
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
