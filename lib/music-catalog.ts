import { RemovalPolicy, Stack } from 'aws-cdk-lib';
import type { CfnGraphQLApi, GraphqlApi } from 'aws-cdk-lib/aws-appsync';
import type { IDistribution } from 'aws-cdk-lib/aws-cloudfront';
import type { IUserPool, IUserPoolClient } from 'aws-cdk-lib/aws-cognito';
import type { IIdentityPool } from 'aws-cdk-lib/aws-cognito-identitypool';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { APPSYNC_GRAPHQLAPI_SCOPE_LAMBDA_FUNCTION_PERMISSION } from 'aws-cdk-lib/cx-api';
import { Construct } from 'constructs';
import type { MusicCatalogProps } from './music-catalog-props.js';
import { PACKAGE_ROOT } from './package-root.js';
import { apiKeyConfig } from './stack/api-key.js';
import { ApiLogs } from './stack/api-logs.js';
import { createApi } from './stack/api.js';
import { Authorizer } from './stack/authorizer.js';
import { DataSources } from './stack/data-sources.js';
import { customDomain } from './stack/domain.js';
import { fieldArns, type FieldArns } from './stack/field-arns.js';
import { Guests } from './stack/guests.js';
import { Media } from './stack/media.js';
import { Monitoring } from './stack/monitoring.js';
import { PIPELINES } from './stack/pipelines.js';
import { RateLimit } from './stack/rate-limit.js';
import { Resolvers } from './stack/resolvers.js';
import { loadSources } from './stack/sources.js';
import { Tables } from './stack/tables.js';
import { Users } from './stack/users.js';

/** The music catalog: an AppSync API with its tables, users, authorizer, logs and alarms. */
export class MusicCatalog extends Construct {
  readonly api: GraphqlApi;
  readonly graphqlUrl: string;
  readonly realtimeUrl: string;
  /** Undefined with `apiKey: false`. */
  readonly apiKey: string | undefined;
  readonly apiKeyExpires: Date | undefined;
  readonly userPool: IUserPool;
  readonly userPoolClient: IUserPoolClient;
  /** Undefined without `guestAccess`. */
  readonly identityPool: IIdentityPool | undefined;
  readonly artistsTable: ITable;
  readonly albumsTable: ITable;
  readonly tracksTable: ITable;
  readonly librariesTable: ITable;
  readonly partnerTokensTable: ITable;
  /** Removes a library. `music-catalog erase-library` finds its name in the output `EraserFunction`. */
  readonly eraserFunction: IFunction;
  readonly alarmTopic: ITopic;
  /** Undefined without `media`. */
  readonly media: { bucket: IBucket; distribution: IDistribution; url: string } | undefined;
  private readonly arns: FieldArns;

  // The ids of the children make up the logical ids: changing one replaces a table, the pool or the API.
  constructor(scope: Construct, id: string, props: MusicCatalogProps = {}) {
    super(scope, id);
    // Only this API may invoke its authorizer, whatever the app's own feature flags say.
    this.node.setContext(APPSYNC_GRAPHQLAPI_SCOPE_LAMBDA_FUNCTION_PERMISSION, true);
    const { tracing = false, logRetention: retention = RetentionDays.ONE_MONTH } = props;
    const removalPolicy = props.throwaway ? RemovalPolicy.DESTROY : RemovalPolicy.RETAIN;
    const functionSettings = { tracing, retention, removalPolicy };
    const stack = Stack.of(this);
    if (props.protect && props.throwaway) throw new Error('protect and throwaway contradict each other. Choose one.');
    if (props.protect) stack.terminationProtection = true;
    const apiKey = (props.apiKey ?? true) ? apiKeyConfig(props.apiKeyExpires, props.apiKeyGeneration) : undefined;
    const domain = customDomain(this, props.domainName, props.certificateArn);

    const tables = new Tables(this, 'Tables', removalPolicy, props.existingTables);
    const { userPool, selfSignUp, pinClient } = props;
    const users = new Users(this, 'Users', { userPool, selfSignUp, pinClient, removalPolicy });
    const authorizer = new Authorizer(this, 'Authorizer', { tokens: tables.partnerTokens, ...functionSettings });
    const { schemaPath, schema, bundles } = loadSources(PACKAGE_ROOT, PIPELINES);
    const api = createApi(this, 'Api', {
      schemaPath,
      tables,
      users,
      authorizer: authorizer.config,
      apiKey,
      domain,
      tracing,
    });
    this.arns = fieldArns(api.arn, schema);

    const media = props.media ? new Media(this, 'Media', functionSettings) : undefined;
    const uploadFunction = media?.uploadFunction;
    api.addEnvironmentVariable('MEDIA', media ? 'on' : 'off');

    const publishArns = this.arns.publish;
    const sources = new DataSources(this, 'Sources', { api, tables, publishArns, functionSettings, uploadFunction });
    new Resolvers(this, 'Resolvers', { api, dataSources: sources.byName, bundles });
    const logs = new ApiLogs(this, 'Logs', { api, retention, removalPolicy });
    const monitoring = new Monitoring(this, 'Monitoring', {
      api,
      logs: logs.group,
      tables: [tables.artists, tables.albums, tables.tracks, tables.search, tables.libraries],
      functions: {
        Search: sources.searchFunction,
        Eraser: sources.eraser,
        Authorizer: authorizer.handler,
        Upload: uploadFunction,
      },
      apiKeyExpires: apiKey?.expires?.date,
      alarmEmail: props.alarmEmail,
    });

    const { rateLimit: limit, rateLimitSecretGeneration: secretGeneration } = props;
    const rateLimit =
      limit === undefined ? undefined : new RateLimit(this, 'RateLimit', { apiArn: api.arn, limit, secretGeneration });
    api.addEnvironmentVariable('LIBRARIES_TABLE', tables.libraries.tableName);
    api.addEnvironmentVariable('PUBLISHER_PASS', rateLimit?.publisherPass ?? 'none');
    // The role's policy is a resource of its own, so the API can name the role without a cycle.
    api.addEnvironmentVariable(
      'PUBLISHER_SESSIONS',
      `arn:${stack.partition}:sts::${stack.account}:assumed-role/${sources.publisherRole.roleName}/`,
    );

    this.api = api;
    this.graphqlUrl = api.graphqlUrl;
    this.realtimeUrl = (api.node.defaultChild as CfnGraphQLApi).attrRealtimeUrl;
    this.apiKey = api.apiKey;
    this.apiKeyExpires = apiKey?.expires?.date;
    this.userPool = users.pool;
    this.userPoolClient = users.client;
    this.artistsTable = tables.artists;
    this.albumsTable = tables.albums;
    this.tracksTable = tables.tracks;
    this.librariesTable = tables.libraries;
    this.partnerTokensTable = tables.partnerTokens;
    this.media = media;
    this.eraserFunction = sources.eraser;
    this.alarmTopic = monitoring.topic;
    this.identityPool = props.guestAccess ? new Guests(this, 'Guests', this).pool : undefined;
  }

  /** Allows every query and subscription of the catalog. No grant reaches a listener's library. */
  grantRead(grantee: IGrantable): Grant {
    return Grant.addToPrincipal({ grantee, actions: ['appsync:GraphQL'], resourceArns: this.arns.read });
  }

  /** Allows reading, and every mutation of the catalog but the internal `publish*` ones. */
  grantWrite(grantee: IGrantable): Grant {
    return Grant.addToPrincipal({ grantee, actions: ['appsync:GraphQL'], resourceArns: this.arns.write });
  }

  /** Allows `music-catalog erase-library`, which removes any listener's library and cannot read one. */
  grantEraseLibraries(grantee: IGrantable): Grant {
    const resourceArns = [this.eraserFunction.functionArn];
    return Grant.addToPrincipal({ grantee, actions: ['lambda:InvokeFunction'], resourceArns });
  }

  /** Allows `music-catalog token`. Whoever can create a token can give it write access. */
  grantManageTokens(grantee: IGrantable): Grant {
    const actions = ['dynamodb:PutItem', 'dynamodb:DeleteItem', 'dynamodb:Scan'];
    return Grant.addToPrincipal({ grantee, actions, resourceArns: [this.partnerTokensTable.tableArn] });
  }
}
