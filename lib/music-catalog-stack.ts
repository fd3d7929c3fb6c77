import { CfnOutput, Stack, Validations, type App } from 'aws-cdk-lib';
import { UserPool } from 'aws-cdk-lib/aws-cognito';
import { AccountRootPrincipal, Role } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { MusicCatalogProps } from './music-catalog-props.js';
import { MusicCatalog } from './music-catalog.js';
import type { ContextOptions } from './stack/context.js';
import { Stage } from './stack/stage.js';
import { SIGN_IN_RULES } from './stack/users.js';

function logRetention(options: ContextOptions): RetentionDays | undefined {
  const periods = Object.values(RetentionDays).filter(
    (days) => typeof days === 'number' && days !== RetentionDays.INFINITE,
  );
  const days = options.text('logRetentionDays', new RegExp(`^(${periods.join('|')})$`), `one of ${periods.join(', ')}`);
  return days ? Number(days) : undefined;
}

/** The stack that `cdk deploy` deploys and `npm start` serves, with its options taken from the app's context. */
export class MusicCatalogStack extends Stack {
  constructor(app: App) {
    const stage = new Stage(app.node.getAllContext() as Record<string, unknown>);
    super(app, stage.stackName, { description: 'A GraphQL API for artists and tracks' });

    const { options } = stage;
    const userPoolId = options.text('userPoolId', /^[\w-]+_[0-9A-Za-z]+$/, 'an id such as us-east-1_AbC123');
    const props: MusicCatalogProps = {
      throwaway: stage.isThrowaway,
      existingTables: options.object('existingTables', '{"artists":"NAME","tracks":"NAME","search":"NAME"}'),
      protect: options.flag('protect'),
      domainName: options.text('domainName', /./, 'a host name such as api.example.com'),
      certificateArn: options.text('certificateArn', /./, 'the ARN of an ACM certificate'),
      apiKey: options.flag('apiKey'),
      apiKeyExpires: options.date('apiKeyExpires'),
      apiKeyGeneration: options.integer('apiKeyGeneration'),
      guestAccess: options.flag('guestAccess'),
      userPool: userPoolId ? UserPool.fromUserPoolId(this, 'ExistingPool', userPoolId) : undefined,
      pinClient: options.flagOrList('pinClient', 'app client ids'),
      selfSignUp: options.flag('selfSignUp'),
      media: options.flag('media'),
      tracing: options.flag('tracing'),
      rateLimit: options.integer('rateLimit'),
      rateLimitSecretGeneration: options.integer('rateLimitSecretGeneration'),
      alarmEmail: options.text('alarmEmail', /^\S+@\S+$/, 'an email address'),
      logRetention: logRetention(options),
    };
    stage.report(this);
    const catalog = new MusicCatalog(this, 'Catalog', props);

    const operator = new Role(this, 'Operator', {
      assumedBy: new AccountRootPrincipal(),
      description: 'All that the music-catalog commands need',
    });
    catalog.grantWrite(operator);
    catalog.grantManageTokens(operator);
    catalog.grantEraseLibraries(operator);
    Validations.of(operator).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: 'The wildcards stand for the fields of types that every caller may read. Each mutation is named.',
    });

    const outputs = {
      GraphqlUrl: catalog.graphqlUrl,
      RealtimeUrl: catalog.realtimeUrl,
      ApiId: catalog.api.apiId,
      ApiKey: catalog.apiKey,
      ApiKeyExpires: catalog.apiKeyExpires?.toISOString().slice(0, 10),
      Region: this.region,
      UserPoolId: catalog.userPool.userPoolId,
      UserPoolClientId: catalog.userPoolClient.userPoolClientId,
      SignInRules: props.userPool ? undefined : JSON.stringify(SIGN_IN_RULES),
      IdentityPoolId: catalog.identityPool?.identityPoolId,
      PartnerTokensTable: catalog.partnerTokensTable.tableName,
      MediaUrl: catalog.media?.url,
      MediaBucket: catalog.media?.bucket.bucketName,
      MediaDistributionId: catalog.media?.distribution.distributionId,
      EraserFunction: catalog.eraserFunction.functionName,
      OperatorRoleArn: operator.roleArn,
      ...(props.domainName && {
        CustomGraphqlUrl: `https://${props.domainName}/graphql`,
        CustomRealtimeUrl: `wss://${props.domainName}/graphql/realtime`,
        CustomDomainTarget: catalog.api.appSyncDomainName,
      }),
    };
    for (const [name, value] of Object.entries(outputs)) if (value) new CfnOutput(this, name, { value });
  }
}
