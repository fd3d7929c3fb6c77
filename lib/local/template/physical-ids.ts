import type { Resource } from './assembly.js';

export const REGION = 'us-east-1';
export const ACCOUNT = '123456789012';
export const API_ID = 'local';
export const API_ARN = `arn:aws:appsync:${REGION}:${ACCOUNT}:apis/${API_ID}`;
export const BUCKETS_PATH = '/s3';
export const DISTRIBUTIONS_PATH = '/cloudfront';

/** The place that a stack is "deployed" to. */
export interface Site {
  /** The server's host and port. */
  authority: string;
  /** Ends each generated table name, as CloudFormation's random suffix does. */
  tableSuffix: string;
  derive(purpose: string): string;
}

export function tableArn(name: string): string {
  return `arn:aws:dynamodb:${REGION}:${ACCOUNT}:table/${name}`;
}

/** A template puts https:// before a bucket's or distribution's domain, but no browser trusts the local certificate. */
export function withLocalScheme(text: string, { authority }: Site): string {
  return [BUCKETS_PATH, DISTRIBUTIONS_PATH].reduce(
    (result, path) => result.replaceAll(`https://${authority}${path}/`, `http://${authority}${path}/`),
    text,
  );
}

export function pseudoParameters(stackName: string, site: Site): Record<string, string | undefined> {
  return {
    'AWS::AccountId': ACCOUNT,
    'AWS::NoValue': undefined,
    'AWS::Partition': 'aws',
    'AWS::Region': REGION,
    'AWS::StackId': `arn:aws:cloudformation:${REGION}:${ACCOUNT}:stack/${stackName}/${site.derive('stack').slice(0, 32)}`,
    'AWS::StackName': stackName,
    'AWS::URLSuffix': 'amazonaws.com',
  };
}

/** What `Ref` and `Fn::GetAtt` give for a resource. `property` evaluates one of its properties. */
export function attributesOf(
  stackName: string,
  logicalId: string,
  { Type }: Resource,
  property: (name: string) => string | undefined,
  site: Site,
): Record<string, string | undefined> {
  switch (Type) {
    case 'AWS::AppSync::GraphQLApi':
      return {
        Ref: API_ARN,
        Arn: API_ARN,
        ApiId: API_ID,
        GraphQLDns: site.authority,
        GraphQLUrl: `http://${site.authority}/graphql`,
        RealtimeDns: site.authority,
        RealtimeUrl: `ws://${site.authority}/graphql/realtime`,
      };
    case 'AWS::AppSync::ApiKey':
      return { ApiKey: `da2-${site.derive(`key ${logicalId}`).slice(0, 26)}` };
    case 'AWS::AppSync::DomainName':
      return { Ref: property('DomainName'), DomainName: property('DomainName'), AppSyncDomainName: site.authority };
    case 'AWS::AppSync::DataSource':
      return { Name: property('Name') };
    case 'AWS::AppSync::FunctionConfiguration':
      return { FunctionId: logicalId, Name: property('Name') };
    case 'AWS::DynamoDB::Table':
    case 'AWS::DynamoDB::GlobalTable': {
      const name = property('TableName') ?? `${stackName}-${logicalId}${site.tableSuffix}`;
      return { Ref: name, Arn: tableArn(name) };
    }
    case 'AWS::S3::Bucket': {
      const name = logicalId.toLowerCase();
      return { Ref: name, Arn: `arn:aws:s3:::${name}`, RegionalDomainName: `${site.authority}${BUCKETS_PATH}/${name}` };
    }
    case 'AWS::CloudFront::Distribution': {
      const id = `E${site.derive(`distribution ${logicalId}`).slice(0, 13).toUpperCase()}`;
      return { Ref: id, Id: id, DomainName: `${site.authority}${DISTRIBUTIONS_PATH}/${id}` };
    }
    case 'AWS::CloudFront::OriginAccessControl':
      return { Ref: logicalId, Id: logicalId };
    case 'AWS::IAM::Role':
      return { Ref: logicalId, Arn: `arn:aws:iam::${ACCOUNT}:role/${logicalId}` };
    case 'AWS::Cognito::UserPool':
      return {
        Ref: `${REGION}_${logicalId}`,
        Arn: `arn:aws:cognito-idp:${REGION}:${ACCOUNT}:userpool/${REGION}_${logicalId}`,
      };
    case 'AWS::Cognito::IdentityPool':
      return { Ref: `${REGION}:${logicalId}`, Name: logicalId };
    default:
      return { Ref: logicalId, Arn: `arn:aws:local:${REGION}:${ACCOUNT}:${logicalId}` };
  }
}
