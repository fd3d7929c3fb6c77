import { Names } from 'aws-cdk-lib';
import {
  AuthorizationType,
  Definition,
  GraphqlApi,
  type ApiKeyConfig,
  type AuthorizationMode,
  type CfnGraphQLApi,
  type DomainOptions,
  type LambdaAuthorizerConfig,
} from 'aws-cdk-lib/aws-appsync';
import type { Construct } from 'constructs';
import type { Tables } from './tables.js';
import type { Users } from './users.js';

export interface ApiProps {
  readonly schemaPath: string;
  readonly tables: Tables;
  readonly users: Users;
  readonly authorizer: LambdaAuthorizerConfig;
  readonly apiKey?: ApiKeyConfig;
  readonly domain?: DomainOptions;
  readonly tracing: boolean;
}

// The standard introspection query is 15 deep.
const QUERY_DEPTH_LIMIT = 16;
// Each track's `artist` counts, so this is about 100 artists with 24 tracks each and the artist again on every track.
const RESOLVER_COUNT_LIMIT = 2500;

/** The API with its ways to authorize and its limits. */
export function createApi(scope: Construct, id: string, props: ApiProps): GraphqlApi {
  const { tables, users, apiKey } = props;
  const modes: AuthorizationMode[] = [
    {
      authorizationType: AuthorizationType.USER_POOL,
      userPoolConfig: { userPool: users.pool, appIdClientRegex: users.clientPattern },
    },
    { authorizationType: AuthorizationType.LAMBDA, lambdaAuthorizerConfig: props.authorizer },
  ];
  if (apiKey) modes.push({ authorizationType: AuthorizationType.API_KEY, apiKeyConfig: apiKey });

  const api = new GraphqlApi(scope, id, {
    name: Names.uniqueResourceName(scope, { maxLength: 100, separator: '-', allowedSpecialCharacters: '-' }),
    definition: Definition.fromFile(props.schemaPath),
    authorizationConfig: {
      defaultAuthorization: { authorizationType: AuthorizationType.IAM },
      additionalAuthorizationModes: modes,
    },
    environmentVariables: tables.environment,
    domainName: props.domain,
    queryDepthLimit: QUERY_DEPTH_LIMIT,
    resolverCountLimit: RESOLVER_COUNT_LIMIT,
    xrayEnabled: props.tracing,
  });
  // The local runtime makes stand-ins from this. CloudFormation ignores it.
  if (tables.expected.length > 0)
    (api.node.defaultChild as CfnGraphQLApi).addMetadata('ExistingTables', tables.expected);
  return api;
}
