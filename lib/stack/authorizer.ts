import { Duration, Validations, type RemovalPolicy } from 'aws-cdk-lib';
import type { LambdaAuthorizerConfig } from 'aws-cdk-lib/aws-appsync';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as LambdaFunction, Runtime, Tracing } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import { fileURLToPath } from 'node:url';
import { CACHE_SECONDS, TOKEN_PATTERN } from '../lambda/authorizer/token.js';
import { bundle, withAssetFile } from './bundle.js';

export interface AuthorizerProps {
  readonly tokens: ITable;
  readonly tracing: boolean;
  readonly retention: RetentionDays;
  readonly removalPolicy: RemovalPolicy;
}

function handlerCode(): string {
  const folder = fileURLToPath(new URL('../lambda/authorizer', import.meta.url));
  // Lambda's runtime brings the SDK.
  return (
    bundle(folder, ['handler'], { format: 'cjs', target: 'node20', external: ['@aws-sdk/*'] }).get('handler') ?? ''
  );
}

/** The Lambda function that checks partner tokens. */
export class Authorizer extends Construct {
  readonly config: LambdaAuthorizerConfig;

  constructor(scope: Construct, id: string, { tokens, tracing, retention, removalPolicy }: AuthorizerProps) {
    super(scope, id);
    const logGroup = new LogGroup(this, 'Logs', { retention, removalPolicy });
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    role.addToPolicy(new PolicyStatement({ actions: ['dynamodb:GetItem'], resources: [tokens.tableArn] }));
    logGroup.grantWrite(role);

    const handler = withAssetFile(
      'index.js',
      handlerCode(),
      (folder) =>
        new LambdaFunction(this, 'Function', {
          code: Code.fromAsset(folder),
          handler: 'index.handler',
          runtime: Runtime.NODEJS_24_X,
          architecture: Architecture.ARM_64,
          memorySize: 512,
          // AppSync waits for ten.
          timeout: Duration.seconds(8),
          environment: { TOKENS_TABLE: tokens.tableName },
          tracing: tracing ? Tracing.ACTIVE : Tracing.DISABLED,
          role,
          logGroup,
        }),
    );
    Validations.of(handler).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The newest runtime is not yet in every region, and this one has long-term support.',
    });
    if (tracing) {
      Validations.of(role).acknowledge({ id: 'AwsSolutions-IAM5', reason: 'X-Ray has no resource-level permissions.' });
    }
    this.config = { handler, resultsCacheTtl: Duration.seconds(CACHE_SECONDS), validationRegex: TOKEN_PATTERN };
  }
}
