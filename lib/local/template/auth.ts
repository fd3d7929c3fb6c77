import type { AuthMode } from '../../appsync/sdl.js';
import { orUnsupported, Unsupported } from '../unsupported.js';
import { declared } from './assembly.js';
import type { DeployedStack } from './deployed-stack.js';
import { readFunction, type FunctionDefinition } from './functions.js';
import { readAppClients, readPoolRules, type AppClient, type PoolRules } from './user-pool.js';

export interface AuthProvider {
  AuthenticationType: AuthMode;
  UserPoolConfig?: { UserPoolId: string; AwsRegion: string; AppIdClientRegex?: string; DefaultAction?: string };
  LambdaAuthorizerConfig?: {
    AuthorizerUri: string;
    AuthorizerResultTtlInSeconds?: number;
    IdentityValidationExpression?: string;
  };
}

export interface UserPoolDefinition {
  id: string;
  issuer: string;
  rules: PoolRules | Unsupported;
  /** The outputs name the first. */
  clients: [AppClient, ...AppClient[]];
  clientPattern?: string;
  defaultAction: string;
}

export interface AuthorizerDefinition {
  lambda: FunctionDefinition;
  cacheSeconds: number;
  tokenPattern?: string;
}

export interface AuthDefinition {
  /** The default mode comes first. */
  modes: [AuthMode, ...AuthMode[]];
  apiKeys: { key: string; expiresAt?: number }[];
  userPools: UserPoolDefinition[];
  authorizer?: AuthorizerDefinition | Unsupported;
  openId?: Unsupported;
}

const AUTHORIZER_SECONDS = 10;

function readAuthorizer(
  stack: DeployedStack,
  config: NonNullable<AuthProvider['LambdaAuthorizerConfig']>,
): AuthorizerDefinition {
  const lambda = readFunction(stack, config.AuthorizerUri);
  const mayInvoke = declared(stack.synthesized, 'AWS::Lambda::Permission').some(
    ({ Properties: { Principal, FunctionName } }) =>
      Principal === 'appsync.amazonaws.com' && config.AuthorizerUri.endsWith(stack.evaluate(FunctionName) as string),
  );
  if (!mayInvoke) throw new Error(`AppSync may not invoke ${lambda.name}. Add a permission for appsync.amazonaws.com.`);

  return {
    lambda: { ...lambda, timeoutSeconds: Math.min(lambda.timeoutSeconds, AUTHORIZER_SECONDS) },
    cacheSeconds: config.AuthorizerResultTtlInSeconds ?? 0,
    tokenPattern: config.IdentityValidationExpression,
  };
}

export function readAuth(stack: DeployedStack, providers: [AuthProvider, ...AuthProvider[]]): AuthDefinition {
  const modes = providers.map(({ AuthenticationType }) => AuthenticationType) as AuthDefinition['modes'];
  const lambdaConfig = providers.find((provider) => provider.LambdaAuthorizerConfig)?.LambdaAuthorizerConfig;
  return {
    modes,
    apiKeys: stack.resources<{ Expires?: number }>('AWS::AppSync::ApiKey').map(({ properties, attribute }) => ({
      key: attribute('ApiKey'),
      // AppSync rounds down to the hour.
      expiresAt: properties.Expires && Math.floor(properties.Expires / 3600) * 3_600_000,
    })),
    userPools: providers
      .flatMap(({ UserPoolConfig }) => UserPoolConfig ?? [])
      .map(({ UserPoolId, AwsRegion, AppIdClientRegex, DefaultAction = 'ALLOW' }) => ({
        id: UserPoolId,
        issuer: `https://cognito-idp.${AwsRegion}.amazonaws.com/${UserPoolId}`,
        rules: readPoolRules(stack, UserPoolId),
        clients: readAppClients(stack, UserPoolId),
        clientPattern: AppIdClientRegex,
        defaultAction: DefaultAction,
      })),
    authorizer: lambdaConfig && orUnsupported(() => readAuthorizer(stack, lambdaConfig)),
    openId: modes.includes('OPENID_CONNECT') ? new Unsupported('OPENID_CONNECT authorization') : undefined,
  };
}
