import { Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { MusicCatalog } from '../../lib/index.js';
import { MusicCatalogStack } from '../../lib/music-catalog-stack.js';
import { apiKeyConfig } from '../../lib/stack/api-key.js';
import { PIPELINES } from '../../lib/stack/pipelines.js';
import { propertiesOf, synthesizedTemplate } from '../support/assembly.js';
import { startCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { quickApp } from '../support/synthesize-app.js';
import { DOMAIN, idsOf, synthesize } from './synthesize.js';

afterEach(() => void vi.useRealTimers());

describe('options, as text from -c or typed from cdk.json', () => {
  it('leave out the key and the new pool, and the API still passes verify', async () => {
    const { all, template, assembly } = synthesize({ apiKey: 'false', userPoolId: 'eu-west-1_AbC123' });
    expect([all('AppSync::ApiKey'), all('Cognito::UserPool'), template.Outputs.ApiKey]).toEqual([[], [], undefined]);
    expect(idsOf(template, 'AWS::CloudWatch::Alarm').join()).not.toContain('ApiKeyExpiry');
    expect(template.Outputs.SignInRules).toBeUndefined();
    expect(all('AppSync::GraphQLApi')[0].AdditionalAuthenticationProviders).toMatchObject([
      { UserPoolConfig: { UserPoolId: 'eu-west-1_AbC123' } },
      { AuthenticationType: 'AWS_LAMBDA' },
    ]);
    const catalog = await startCatalog({ assembly });
    onTestFinished(() => catalog.stop());
    expect(await command('verify', '--outputs', catalog.outputsFile)).toMatchObject({ code: 0 });
  });

  it('turn on sign-up, tracing, mail, longer logs, a pinned client, a new key and a new secret', () => {
    const { all, template } = synthesize({
      selfSignUp: true,
      tracing: 'true',
      alarmEmail: 'ops@example.com',
      logRetentionDays: 90,
      apiKeyGeneration: '2',
      pinClient: true,
      rateLimit: 10,
      rateLimitSecretGeneration: 2,
    });
    expect(all('Cognito::UserPool')[0].AdminCreateUserConfig.AllowAdminCreateUserOnly).toBe(false);
    expect([all('AppSync::GraphQLApi')[0].XrayEnabled, all('Lambda::Function')[0].TracingConfig]).toEqual([
      true,
      { Mode: 'Active' },
    ]);
    const [users] = all('AppSync::GraphQLApi')[0].AdditionalAuthenticationProviders;
    expect(users.UserPoolConfig.AppIdClientRegex).toEqual(template.Outputs.UserPoolClientId.Value);
    // A changed reference is what makes CloudFormation read a secret again.
    for (const [holder] of [all('AppSync::GraphQLApi'), all('WAFv2::WebACL')])
      expect(JSON.stringify(holder)).toContain('{"Ref":"CatalogRateLimitGeneration2');
    expect(all('SNS::Subscription')).toMatchObject([{ Endpoint: 'ops@example.com' }]);
    expect(new Set(all('Logs::LogGroup').map(({ RetentionInDays }) => RetentionInDays))).toEqual(new Set([90]));
    expect(idsOf(template, 'AWS::AppSync::ApiKey')).not.toEqual(idsOf(synthesizedTemplate(), 'AWS::AppSync::ApiKey'));
  });

  it("add a rate limit that does not count the API's own publish calls", async () => {
    const { all, assembly, template } = synthesize({ rateLimit: '500' });
    const { Limit, ScopeDownStatement } = all('WAFv2::WebACL')[0].Rules[0].Statement.RateBasedStatement;
    const { FieldToMatch, SearchString } = ScopeDownStatement.NotStatement.Statement.ByteMatchStatement;
    expect([Limit, all('WAFv2::WebACLAssociation').length]).toEqual([500, 1]);
    expect(SearchString).toEqual(all('AppSync::GraphQLApi')[0].EnvironmentVariables.PUBLISHER_PASS);
    const [secret] = idsOf(template, 'AWS::SecretsManager::Secret');
    expect(SearchString['Fn::Join'][1]).toEqual(['{{resolve:secretsmanager:', { Ref: secret }, ':SecretString:::}}']);
    expect(JSON.stringify(template)).not.toContain('AWS::StackId');

    const catalog = await startCatalog({ assembly });
    onTestFinished(() => catalog.stop());
    await catalog.data('mutation { createArtist(input: { name: "A" }) { id } }');
    expect(catalog.calls.at(-1)!.input.params.headers[FieldToMatch.SingleHeader.Name]).toBe(
      catalog.runtime.api.definition.environment.PUBLISHER_PASS,
    );
  });

  it('make a throwaway stage a stack of its own, which keeps nothing and takes nothing of the real one', () => {
    const existingTables = { artists: 'RealArtists', tracks: 'RealTracks', search: 'RealSearch' };
    const { stack, template } = synthesize({ ...DOMAIN, existingTables, protect: true, throwaway: 'pr-12' });
    expect([stack.stackName, stack.terminationProtection]).toEqual(['MusicCatalog-pr-12', false]);
    expect(JSON.stringify(template)).not.toMatch(/Real[A-Z]|example\.com/);
    expect(JSON.stringify(template)).not.toMatch(/"Retain"|"DeletionProtection\w*":(true|"ACTIVE")/);
  });

  it.each([
    [{ tracing: 'yes' }, 'tracing is "yes". Give true or false'],
    [{ rateLimit: 5 }, 'rateLimit is 5. Give a whole number of requests from 10'],
    [{ logRetentionDays: 31 }, 'Give one of 1, 3, 5'],
    [{ userPoolId: 'us-east-1_A', selfSignUp: true }, 'Set it on that pool'],
    [{ rateLimit: 10, rateLimitSecretGeneration: 0 }, 'rateLimitSecretGeneration is 0. Give a whole number from 1'],
    [{ pinClient: '.*' }, 'Give true, false or a list of app client ids'],
    [{ domainName: DOMAIN.domainName }, 'needs both domainName and certificateArn'],
    [{ certificateArn: DOMAIN.certificateArn }, 'needs both domainName and certificateArn'],
    [{ ...DOMAIN, domainName: 'https://api.example.com' }, 'Give a host name'],
    [{ ...DOMAIN, certificateArn: DOMAIN.certificateArn.replace('us-east-1', 'eu-west-1') }, 'in us-east-1'],
    [{ throwaway: 'a/b' }, 'letters, digits and hyphens'],
    [{ apiKeyExpires: '2020-01-01' }, 'must be 2 to 364 days ahead'],
  ])('refuse %j', (context, message) => {
    expect(() => new MusicCatalogStack(quickApp(context))).toThrow(message);
  });
});

describe('the API key (aws-cdk#14915, amplify-cli#14095)', () => {
  const expiryOn = (day: string, asked?: Date) => {
    vi.useFakeTimers({ now: new Date(day), toFake: ['Date'] });
    return apiKeyConfig(asked).expires!.date;
  };

  it('has the same expiry all month, and is renewed in the next', () => {
    const expiries = ['2027-03-01', '2027-03-02', '2027-03-31T23:59Z', '2027-04-01'].map((day) =>
      expiryOn(day).toISOString().slice(0, 10),
    );
    expect(expiries).toEqual(['2028-02-01', '2028-02-01', '2028-02-01', '2028-03-01']);
  });

  it.each([-1, 1, 365, 400, NaN])('cannot be set to expire in %d days', (days) => {
    expect(() => expiryOn('2027-03-01', new Date(Date.parse('2027-03-01') + days * 86_400_000))).toThrow(
      'leave it out and each deployment renews the key',
    );
  });
});

describe('the construct', () => {
  it('needs no props, and two fit in one stack', () => {
    const stack = new Stack(quickApp(), 'Two');
    for (const id of ['First', 'Second']) new MusicCatalog(stack, id);
    const template = Template.fromStack(stack).toJSON();
    expect(new Set(propertiesOf(template, 'AWS::AppSync::GraphQLApi').map(({ Name }) => Name)).size).toBe(2);
    expect(JSON.stringify(template).length).toBeLessThan(500_000);
  });

  it.each([
    [{ protect: true, throwaway: true }, 'protect and throwaway contradict each other'],
    [{ pinClient: ['a|.*'] }, 'pinClient holds "a|.*"'],
  ])('refuses %j', (props, message) => {
    expect(() => new MusicCatalog(new Stack(quickApp(), 'Own'), 'Catalog', props)).toThrow(message);
  });

  it("keeps a resolver's logical id when its file or data source changes (aws-cdk#13269)", () => {
    const original = PIPELINES['Query.getTrack'];
    onTestFinished(() => void (PIPELINES['Query.getTrack'] = original));
    PIPELINES['Query.getTrack'] = { file: 'Mutation.publish' };
    expect(idsOf(synthesize().template, 'AWS::AppSync::Resolver')).toEqual(
      idsOf(synthesizedTemplate(), 'AWS::AppSync::Resolver'),
    );
  });
});
