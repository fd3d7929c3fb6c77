import { Fn, Names, RemovalPolicy, Stack } from 'aws-cdk-lib';
import {
  AuthorizationType,
  Definition,
  GraphqlApi,
  type AuthorizationMode,
  type CfnGraphQLApi,
} from 'aws-cdk-lib/aws-appsync';
import type { IUserPool, IUserPoolClient } from 'aws-cdk-lib/aws-cognito';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { Grant, type IGrantable } from 'aws-cdk-lib/aws-iam';
import { RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import { APPSYNC_GRAPHQLAPI_SCOPE_LAMBDA_FUNCTION_PERMISSION } from 'aws-cdk-lib/cx-api';
import { Construct } from 'constructs';
import type { MusicCatalogProps } from './music-catalog-props.js';
import { PACKAGE_ROOT } from './package-root.js';
import { apiKeyConfig } from './stack/api-key.js';
import { ApiLogs } from './stack/api-logs.js';
import { Authorizer } from './stack/authorizer.js';
import { DataSources } from './stack/data-sources.js';
import { fieldArns, type FieldArns } from './stack/field-arns.js';
import { Monitoring } from './stack/monitoring.js';
import { PIPELINES } from './stack/pipelines.js';
import { RateLimit } from './stack/rate-limit.js';
import { Resolvers } from './stack/resolvers.js';
import { loadSources } from './stack/sources.js';
import { Tables } from './stack/tables.js';
import { Users } from './stack/users.js';

// The standard introspection query is 15 deep.
const QUERY_DEPTH_LIMIT = 16;
// Each track's `artist` counts, so this is about 100 artists with 24 tracks each and the artist again on every track.
const RESOLVER_COUNT_LIMIT = 2500;

/** The music catalog: an AppSync API with its tables, users, authorizer, logs and alarms. */
export class MusicCatalog extends Construct {
  readonly api: GraphqlApi;
  readonly graphqlUrl: string;
  readonly realtimeUrl: string;
  /** Undefined with `apiKey: false`. */
  readonly apiKey: string | undefined;
  readonly userPool: IUserPool;
  readonly userPoolClient: IUserPoolClient;
  readonly artistsTable: ITable;
  readonly albumsTable: ITable;
  readonly tracksTable: ITable;
  readonly partnerTokensTable: ITable;
  readonly alarmTopic: ITopic;
  private readonly arns: FieldArns;

  // The ids of the children make up the logical ids: changing one replaces a table, the pool or the API.
  constructor(scope: Construct, id: string, props: MusicCatalogProps = {}) {
    super(scope, id);
    // Only this API may invoke its authorizer, whatever the app's own feature flags say.
    this.node.setContext(APPSYNC_GRAPHQLAPI_SCOPE_LAMBDA_FUNCTION_PERMISSION, true);
    const { tracing = false, logRetention: retention = RetentionDays.ONE_MONTH } = props;
    const removalPolicy = props.throwaway ? RemovalPolicy.DESTROY : RemovalPolicy.RETAIN;
    const { schemaPath, schema, bundles } = loadSources(PACKAGE_ROOT, PIPELINES);

    const tables = new Tables(this, 'Tables', removalPolicy);
    const users = new Users(this, 'Users', { userPool: props.userPool, selfSignUp: props.selfSignUp, removalPolicy });
    const authorizer = new Authorizer(this, 'Authorizer', {
      tokens: tables.partnerTokens,
      tracing,
      retention,
      removalPolicy,
    });
    const modes: AuthorizationMode[] = [
      { authorizationType: AuthorizationType.USER_POOL, userPoolConfig: { userPool: users.pool } },
      { authorizationType: AuthorizationType.LAMBDA, lambdaAuthorizerConfig: authorizer.config },
    ];
    if (props.apiKey ?? true) {
      const config = apiKeyConfig(props.apiKeyExpires, props.apiKeyGeneration);
      modes.push({ authorizationType: AuthorizationType.API_KEY, apiKeyConfig: config });
    }
    // The stack's random id is unknown outside the account, and all that it opens is the rate limit.
    const publisherPass = Fn.select(2, Fn.split('/', Stack.of(this).stackId));

    const api = new GraphqlApi(this, 'Api', {
      name: Names.uniqueResourceName(this, { maxLength: 100, separator: '-', allowedSpecialCharacters: '-' }),
      definition: Definition.fromFile(schemaPath),
      authorizationConfig: {
        defaultAuthorization: { authorizationType: AuthorizationType.IAM },
        additionalAuthorizationModes: modes,
      },
      environmentVariables: {
        ARTISTS_TABLE: tables.artists.tableName,
        ALBUMS_TABLE: tables.albums.tableName,
        TRACKS_TABLE: tables.tracks.tableName,
        SEARCH_TABLE: tables.search.tableName,
        PUBLISHER_PASS: publisherPass,
      },
      queryDepthLimit: QUERY_DEPTH_LIMIT,
      resolverCountLimit: RESOLVER_COUNT_LIMIT,
      xrayEnabled: tracing,
    });
    this.arns = fieldArns(api.arn, schema);

    const dataSources = new DataSources(this, 'Sources', { api, tables, publishArns: this.arns.publish });
    new Resolvers(this, 'Resolvers', { api, dataSources: dataSources.byName, bundles });
    const logs = new ApiLogs(this, 'Logs', { api, retention, removalPolicy });
    const monitoring = new Monitoring(this, 'Monitoring', {
      api,
      logs: logs.group,
      tables: [tables.artists, tables.albums, tables.tracks, tables.search],
      alarmEmail: props.alarmEmail,
    });
    if (props.rateLimit !== undefined) {
      new RateLimit(this, 'RateLimit', { apiArn: api.arn, limit: props.rateLimit, publisherPass });
    }

    this.api = api;
    this.graphqlUrl = api.graphqlUrl;
    this.realtimeUrl = (api.node.defaultChild as CfnGraphQLApi).attrRealtimeUrl;
    this.apiKey = api.apiKey;
    this.userPool = users.pool;
    this.userPoolClient = users.client;
    this.artistsTable = tables.artists;
    this.albumsTable = tables.albums;
    this.tracksTable = tables.tracks;
    this.partnerTokensTable = tables.partnerTokens;
    this.alarmTopic = monitoring.topic;
  }

  /** Allows every query and subscription. */
  grantRead(grantee: IGrantable): Grant {
    return Grant.addToPrincipal({ grantee, actions: ['appsync:GraphQL'], resourceArns: this.arns.read });
  }

  /** Allows reading, and every mutation but the internal `publish*` ones. */
  grantWrite(grantee: IGrantable): Grant {
    return Grant.addToPrincipal({ grantee, actions: ['appsync:GraphQL'], resourceArns: this.arns.write });
  }

  /** Allows `music-catalog token`. Whoever can create a token can give it write access. */
  grantManageTokens(grantee: IGrantable): Grant {
    const actions = ['dynamodb:PutItem', 'dynamodb:DeleteItem', 'dynamodb:Scan'];
    return Grant.addToPrincipal({ grantee, actions, resourceArns: [this.partnerTokensTable.tableArn] });
  }
}
