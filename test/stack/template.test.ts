import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { propertiesOf, synthesizedTemplate } from '../support/assembly.js';

const template = synthesizedTemplate();
const resources = (type: string) => Object.values<any>(template.Resources).filter(({ Type }) => Type === type);
const [api] = propertiesOf(template, 'AWS::AppSync::GraphQLApi');

describe('the API', () => {
  it('gets the schema byte for byte', () => {
    expect(propertiesOf(template, 'AWS::AppSync::GraphQLSchema')[0].Definition).toBe(
      readFileSync('schema.graphql', 'utf8'),
    );
  });

  it('takes IAM by default, and users, partners and a key besides', () => {
    expect([api, ...api.AdditionalAuthenticationProviders].map(({ AuthenticationType }) => AuthenticationType)).toEqual(
      ['AWS_IAM', 'AMAZON_COGNITO_USER_POOLS', 'AWS_LAMBDA', 'API_KEY'],
    );
  });

  it('reaches DynamoDB through JavaScript resolvers, with no Lambda function but the authorizer, search, the eraser and uploads', () => {
    const code = [
      ...propertiesOf(template, 'AWS::AppSync::Resolver'),
      ...propertiesOf(template, 'AWS::AppSync::FunctionConfiguration'),
    ];
    expect(new Set(code.map(({ Runtime }) => Runtime.Name))).toEqual(new Set(['APPSYNC_JS']));
    expect(new Set(propertiesOf(template, 'AWS::AppSync::DataSource').map(({ Type }) => Type))).toEqual(
      new Set(['AMAZON_DYNAMODB', 'AWS_LAMBDA', 'HTTP', 'NONE']),
    );
    expect(resources('AWS::Lambda::Function')).toHaveLength(4);
  });

  it('creates each resolver after the schema', () => {
    for (const { DependsOn } of resources('AWS::AppSync::Resolver'))
      expect(DependsOn).toContainEqual(expect.stringContaining('ApiSchema'));
  });

  it('is the only API that may invoke its authorizer', () => {
    expect(propertiesOf(template, 'AWS::Lambda::Permission')).toMatchObject([
      { SourceArn: { 'Fn::GetAtt': [expect.stringContaining('Api'), 'Arn'] } },
    ]);
  });

  it("knows its own publish calls by their role's sessions, as STS names them", () => {
    const { ServiceRoleArn } = propertiesOf(template, 'AWS::AppSync::DataSource').find(({ Type }) => Type === 'HTTP');
    expect(api.EnvironmentVariables.PUBLISHER_SESSIONS['Fn::Join'][1].slice(-5)).toEqual([
      ':sts::',
      { Ref: 'AWS::AccountId' },
      ':assumed-role/',
      { Ref: ServiceRoleArn['Fn::GetAtt'][0] },
      '/',
    ]);
  });

  it('logs errors for a month, without headers', () => {
    expect(api.LogConfig).toMatchObject({ FieldLogLevel: 'ERROR', ExcludeVerboseContent: true });
    expect(propertiesOf(template, 'AWS::Logs::LogGroup').map(({ RetentionInDays }) => RetentionInDays)).toEqual([
      30, 30, 30, 30, 30,
    ]);
  });
});

describe('the data', () => {
  it('is in tables that are on demand, recoverable, and outlive the stack', () => {
    const table = {
      DeletionPolicy: 'Retain',
      UpdateReplacePolicy: 'Retain',
      Properties: {
        BillingMode: 'PAY_PER_REQUEST',
        DeletionProtectionEnabled: true,
        PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
      },
    };
    expect(resources('AWS::DynamoDB::Table')).toMatchObject(Array(6).fill(table));
  });

  it('includes a user pool, closed to sign-up, that outlives the stack with its editors group', () => {
    expect(resources('AWS::Cognito::UserPool')).toMatchObject([
      { DeletionPolicy: 'Retain', Properties: { AdminCreateUserConfig: { AllowAdminCreateUserOnly: true } } },
    ]);
    expect(resources('AWS::Cognito::UserPoolGroup')).toMatchObject([
      { DeletionPolicy: 'Retain', Properties: { GroupName: 'editors' } },
    ]);
  });
});

describe('operators get', () => {
  it('the outputs that clients and commands need', () => {
    expect(Object.keys(template.Outputs)).toEqual([
      'GraphqlUrl',
      'RealtimeUrl',
      'ApiId',
      'ApiKey',
      'ApiKeyExpires',
      'Region',
      'UserPoolId',
      'UserPoolClientId',
      'SignInRules',
      'PartnerTokensTable',
      'MediaUrl',
      'MediaBucket',
      'MediaDistributionId',
      'EraserFunction',
      'OperatorRoleArn',
    ]);
  });
});
