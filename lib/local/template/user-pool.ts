import { orUnsupported, unsupported, type Unsupported } from '../unsupported.js';
import { declared } from './assembly.js';
import type { DeployedStack } from './deployed-stack.js';

export interface PasswordPolicy {
  MinimumLength?: number;
  RequireLowercase?: boolean;
  RequireUppercase?: boolean;
  RequireNumbers?: boolean;
  RequireSymbols?: boolean;
}

/** How the users of a pool sign up and sign in. */
export interface PoolRules {
  allowsSignUp: boolean;
  /** Users give an email in place of a user name, and Cognito names them by their `sub`. */
  signsInByEmail: boolean;
  isCaseSensitive: boolean;
  passwordPolicy: PasswordPolicy;
  customAttributes: string[];
  requiredAttributes: string[];
}

export interface AppClient {
  id: string;
  /** As `InitiateAuth` names them, such as `USER_SRP_AUTH`. */
  flows: string[];
  hidesUnknownUsers: boolean;
  hasSecret: boolean;
  /** How many seconds each kind of token lasts. */
  lifetimes: Record<TokenKind, number>;
}

type TokenKind = 'AccessToken' | 'IdToken' | 'RefreshToken';

interface PoolProperties {
  AdminCreateUserConfig?: { AllowAdminCreateUserOnly?: boolean };
  UsernameAttributes?: string[];
  UsernameConfiguration?: { CaseSensitive?: boolean };
  Policies?: { PasswordPolicy?: PasswordPolicy };
  Schema?: { Name: string; Required?: boolean }[];
  MfaConfiguration?: string;
  LambdaConfig?: object;
}

interface ClientProperties extends Partial<Record<`${TokenKind}Validity`, number>> {
  UserPoolId: string;
  ExplicitAuthFlows?: string[];
  PreventUserExistenceErrors?: string;
  TokenValidityUnits?: Partial<Record<TokenKind, keyof typeof SECONDS>>;
  GenerateSecret?: boolean;
}

const SECONDS = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };
// What Cognito takes when a template is silent.
const DEFAULT_FLOWS = ['USER_SRP_AUTH', 'REFRESH_TOKEN_AUTH', 'CUSTOM_AUTH'];
const DEFAULT_POLICY = {
  MinimumLength: 8,
  RequireLowercase: true,
  RequireUppercase: true,
  RequireNumbers: true,
  RequireSymbols: true,
};

/** The template says nothing of a pool that the stack adopts, so nobody can sign up to it. */
const ADOPTED_POOL: PoolProperties = {
  AdminCreateUserConfig: { AllowAdminCreateUserOnly: true },
  UsernameAttributes: ['email'],
  UsernameConfiguration: { CaseSensitive: false },
};

function rulesOf(pool: PoolProperties): PoolRules {
  const { UsernameAttributes = [], Schema = [] } = pool;
  if (Object.keys(pool.LambdaConfig ?? {}).length > 0) unsupported("a user pool's Lambda triggers");
  if (pool.MfaConfiguration === 'ON') unsupported('a user pool that requires MFA');
  if (UsernameAttributes.join() === 'phone_number') unsupported('signing in by phone number');
  return {
    allowsSignUp: !pool.AdminCreateUserConfig?.AllowAdminCreateUserOnly,
    signsInByEmail: UsernameAttributes.includes('email'),
    isCaseSensitive: pool.UsernameConfiguration?.CaseSensitive ?? true,
    passwordPolicy: pool.Policies?.PasswordPolicy ?? DEFAULT_POLICY,
    customAttributes: Schema.map(({ Name }) => `custom:${Name}`),
    requiredAttributes: Schema.filter(({ Required }) => Required).map(({ Name }) => Name),
  };
}

/** A pool that cannot be emulated fails its sign-ins only. The API still takes the tokens in `outputs.json`. */
export function readPoolRules(stack: DeployedStack, poolId: string): PoolRules | Unsupported {
  const pool = declared(stack.synthesized, 'AWS::Cognito::UserPool').find(
    ({ logicalId }) => stack.evaluate({ Ref: logicalId }) === poolId,
  );
  return orUnsupported(() => rulesOf(pool ? (stack.evaluate(pool.Properties) as PoolProperties) : ADOPTED_POOL));
}

function clientOf(id: string, client: Partial<ClientProperties>): AppClient {
  const lifetime = (kind: TokenKind, usual: number, unit: keyof typeof SECONDS): number =>
    (client[`${kind}Validity`] ?? 0) * SECONDS[client.TokenValidityUnits?.[kind] ?? unit] || usual * SECONDS[unit];
  return {
    id,
    flows: client.ExplicitAuthFlows?.map((flow) => flow.replace(/^ALLOW_/, '')) ?? DEFAULT_FLOWS,
    hidesUnknownUsers: client.PreventUserExistenceErrors === 'ENABLED',
    hasSecret: client.GenerateSecret ?? false,
    lifetimes: {
      AccessToken: lifetime('AccessToken', 1, 'hours'),
      IdToken: lifetime('IdToken', 1, 'hours'),
      RefreshToken: lifetime('RefreshToken', 30, 'days'),
    },
  };
}

/** A pool whose clients are all made elsewhere gets one named `local`. */
export function readAppClients(stack: DeployedStack, poolId: string): [AppClient, ...AppClient[]] {
  const [first = clientOf('local', {}), ...others] = stack
    .resources<ClientProperties>('AWS::Cognito::UserPoolClient')
    .filter(({ properties }) => properties.UserPoolId === poolId)
    .map(({ properties, attribute }) => clientOf(attribute('Ref'), properties));
  return [first, ...others];
}
