import { Stack } from 'aws-cdk-lib';
import { IamResource } from 'aws-cdk-lib/aws-appsync';
import { UserPool } from 'aws-cdk-lib/aws-cognito';
import { writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { withHeaders, withIam } from '../../lib/cli/api-client.js';
import { appConfig } from '../../lib/cli/config.js';
import { MusicCatalog } from '../../lib/index.js';
import { useCatalog, type Catalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { quickApp, synthesizeApp } from '../support/synthesize-app.js';
import { DOMAIN, idsOf, synthesize } from './synthesize.js';

const CREATE = 'mutation { createArtist(input: { name: "A" }) { id } }';

function keysOf({ runtime }: Catalog, name: string) {
  const role = [...runtime.api.definition.roles.keys()].find((arn) => arn.includes(name))!;
  const { accessKeyId, secretAccessKey } = runtime.api.iam.accessKeyFor(role);
  return { AccessKeyId: accessKeyId, SecretAccessKey: secretAccessKey };
}

const asRole = (catalog: Catalog, name: string) => withIam({ ...catalog.outputs, ...keysOf(catalog, name) });

describe('a stack with guests, a domain, a pinned client and protection', () => {
  const options = {
    ...DOMAIN,
    guestAccess: 'true',
    protect: 'true',
    userPoolId: 'eu-west-1_AbC',
    pinClient: 'web,ios',
  };
  const { all, stack, template, assembly } = synthesize(options);
  const catalog = useCatalog('all', () => ({ assembly }));

  it('is served without a complaint, and has termination protection', () => {
    expect([catalog.logs, stack.terminationProtection]).toEqual([[], true]);
  });

  it.each(['Unauthenticated', 'Authenticated'])(
    "lets the identity pool's %s role read and listen only",
    async (name) => {
      const guest = asRole(catalog, `Pool${name}Role`);
      const events = await catalog.subscribe('subscription { onArtistCreated { name } }', {}, guest);
      const { id } = (await catalog.data(CREATE)).createArtist;
      await catalog.eventsDelivered();
      expect(events).toEqual([{ data: { onArtistCreated: { name: 'A' } } }]);
      expect(await catalog.data(`{ getArtist(id: "${id}") { name } }`, {}, guest)).toEqual({
        getArtist: { name: 'A' },
      });
      expect((await catalog.send(CREATE, {}, guest)).errors).toMatchObject([{ errorType: 'Unauthorized' }]);
    },
  );

  it('gives guests their role, and lets signed-in users through the identity pool too', () => {
    expect(all('Cognito::IdentityPool')).toMatchObject([
      {
        AllowUnauthenticatedIdentities: true,
        CognitoIdentityProviders: [{ ClientId: template.Outputs.UserPoolClientId.Value }],
      },
    ]);
    expect(Object.keys(all('Cognito::IdentityPoolRoleAttachment')[0].Roles)).toEqual([
      'authenticated',
      'unauthenticated',
    ]);
  });

  it("passes verify's check of a guest, with Cognito mocked", async () => {
    const { GraphqlUrl } = catalog.outputs;
    const { AccessKeyId, SecretAccessKey } = keysOf(catalog, 'PoolUnauthenticatedRole');
    const Credentials = {
      AccessKeyId,
      SecretKey: SecretAccessKey,
      SessionToken: 't',
      Expiration: Date.now() / 1000 + 3600,
    };
    const realFetch = fetch;
    const cognito = vi.fn(async () => Response.json({ IdentityId: 'guest', Credentials }));
    vi.stubGlobal('fetch', (url: string, init: RequestInit) => (url === GraphqlUrl ? realFetch(url, init) : cognito()));
    onTestFinished(() => void vi.unstubAllGlobals());
    const deployed = { ...catalog.outputs, CaCertificate: undefined, CustomGraphqlUrl: undefined, ApiKey: undefined };
    writeFileSync(catalog.outputsFile, JSON.stringify({ MusicCatalog: deployed }));
    const { stdout } = await command('verify', '--outputs', catalog.outputsFile, '--only', 'app settings');
    expect([stdout, cognito.mock.calls.length]).toEqual(['ok    app settings\nok    clean-up', 2]);
  });

  it('associates the domain once it exists, and outputs the target for its DNS record', () => {
    const [domain] = idsOf(template, 'AWS::AppSync::DomainName');
    const [association] = idsOf(template, 'AWS::AppSync::DomainNameApiAssociation');
    expect(template.Resources[domain].Properties).toMatchObject({ CertificateArn: DOMAIN.certificateArn });
    expect(template.Resources[association].DependsOn).toEqual([domain]);
    expect(template.Outputs.CustomDomainTarget.Value).toEqual({ 'Fn::GetAtt': [domain, 'AppSyncDomainName'] });
  });

  it("has outputs from which config takes the guests and the domain, and the key's expiry", () => {
    expect(appConfig({ ...catalog.outputs, CaCertificate: undefined })).toMatchObject({
      auth: { identity_pool_id: expect.stringContaining('GuestsPool') },
      data: { url: 'https://api.example.com/graphql' },
    });
    expect(catalog.outputs.CustomRealtimeUrl).toBe('wss://api.example.com/graphql/realtime');
    expect(Date.parse(catalog.outputs.ApiKeyExpires!) / 1000).toBe(all('AppSync::ApiKey')[0].Expires);
  });

  it.each([
    [{}, 200],
    [{ aud: 'ios' }, 200],
    [{ aud: undefined, client_id: 'web', token_use: 'access' }, 200],
    [{ aud: 'other' }, 401],
    [{ aud: 'webshop' }, 401],
  ])('answers a token with the claims %j with %d', async (claims, status) => {
    const authorization = await catalog.runtime.api.authenticator.userPools!.issue('u', [], claims);
    expect((await catalog.send('{ __typename }', {}, withHeaders({ authorization }))).status).toBe(status);
  });

  it("has CloudFormation refuse any region but the pool's", () => {
    expect(Object.values<any>(template.Rules).map(({ Assertions }) => Assertions[0].Assert)).toContainEqual({
      'Fn::Equals': [{ Ref: 'AWS::Region' }, 'eu-west-1'],
    });
  });
});

it.each([
  (stack: Stack) => UserPool.fromUserPoolId(stack, 'Pool', 'eu-west-1_AbC'),
  (stack: Stack) =>
    UserPool.fromUserPoolArn(stack, 'Pool', 'arn:aws:cognito-idp:eu-west-1:111122223333:userpool/eu-west-1_AbC'),
])('a pool in another region is refused at once where the region is known (%#)', (pool) => {
  const stack = new Stack(quickApp(), 'Own', { env: { region: 'us-east-1' } });
  expect(() => new MusicCatalog(stack, 'Catalog', { userPool: pool(stack) })).toThrow('The user pool is in eu-west-1');
});

describe('a role that may call every mutation', () => {
  const catalog = useCatalog('all', () => ({
    assembly: synthesizeApp(({ api }, role) => void api.grant(role('Broad'), IamResource.all(), 'appsync:GraphQL')),
  }));

  it('writes with an event, but cannot forge one, even with the header of a publish call', async () => {
    const events = await catalog.subscribe('subscription { onArtistCreated { name } }');
    const broad = asRole(catalog, 'Broad');
    await catalog.data(CREATE, {}, broad);
    const { headers } = catalog.calls.at(-1)!.input.params;
    const pass = { 'x-publisher-pass': headers['x-publisher-pass'] };
    const forgery = 'mutation { publishArtistCreated(event: "{\\"id\\":\\"f\\",\\"name\\":\\"F\\"}") { id name } }';
    const { errors } = await catalog.send(forgery, {}, async (...request) => ({
      ...(await broad(...request)),
      ...pass,
    }));
    expect(errors).toMatchObject([
      { errorType: 'Unauthorized', message: expect.stringContaining(':assumed-role/Broad') },
    ]);
    await catalog.eventsDelivered();
    expect(events).toEqual([{ data: { onArtistCreated: { name: 'A' } } }]);
  });
});
