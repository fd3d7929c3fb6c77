import { Aws, CfnRule, Fn, RemovalPolicy, Stack, Token, Validations } from 'aws-cdk-lib';
import { AccountRecovery, Mfa, UserPool, UserPoolClient, type IUserPool } from 'aws-cdk-lib/aws-cognito';
import { Construct } from 'constructs';

export interface UsersProps {
  readonly userPool?: IUserPool;
  readonly selfSignUp?: boolean;
  readonly pinClient?: boolean | string[];
  readonly removalPolicy: RemovalPolicy;
}

const PASSWORD_POLICY = {
  minLength: 12,
  requireDigits: true,
  requireLowercase: true,
  requireUppercase: true,
  requireSymbols: true,
};

/** What a sign-in screen must know of the pool that the stack makes, in the words of Amplify's configuration. */
export const SIGN_IN_RULES = {
  username_attributes: ['email'],
  password_policy: {
    min_length: PASSWORD_POLICY.minLength,
    require_numbers: PASSWORD_POLICY.requireDigits,
    require_lowercase: PASSWORD_POLICY.requireLowercase,
    require_uppercase: PASSWORD_POLICY.requireUppercase,
    require_symbols: PASSWORD_POLICY.requireSymbols,
  },
};

/** Undefined lets in the tokens of every client of the pool. */
function clientPattern(ownId: string, pinClient: UsersProps['pinClient']): string | undefined {
  if (!pinClient) return undefined;
  const others = pinClient === true ? [] : pinClient;
  const bad = others.find((id) => !Token.isUnresolved(id) && !/^\w{1,128}$/.test(id));
  if (bad !== undefined) throw new Error(`pinClient holds "${bad}". Give true, or the ids of the pool's app clients.`);
  return [ownId, ...others].join('|');
}

export class Users extends Construct {
  readonly pool: IUserPool;
  readonly client: UserPoolClient;
  readonly clientPattern: string | undefined;

  constructor(scope: Construct, id: string, props: UsersProps) {
    super(scope, id);
    if (props.userPool && props.selfSignUp) {
      throw new Error('selfSignUp cannot change an existing user pool. Set it on that pool, and leave it out here.');
    }
    if (props.userPool) this.requireOwnRegion(props.userPool);
    this.pool = props.userPool ?? this.createPool(props);
    this.client = new UserPoolClient(this, 'Client', {
      userPool: this.pool,
      authFlows: { userSrp: true },
      disableOAuth: true,
      preventUserExistenceErrors: true,
    });
    this.clientPattern = clientPattern(this.client.userPoolClientId, props.pinClient);
  }

  /** CloudFormation can add a client only to a pool in the stack's region. */
  private requireOwnRegion({ userPoolId, env }: IUserPool): void {
    const poolRegion = Token.isUnresolved(userPoolId) ? env.region : (userPoolId.split('_')[0] as string);
    const { region } = Stack.of(this);
    if (Token.isUnresolved(poolRegion) || poolRegion === region) return;
    const problem = `The user pool is in ${poolRegion}, and the stack is not. Deploy to that region, or use another pool.`;
    if (!Token.isUnresolved(region)) throw new Error(problem);
    // The region is not known yet. CloudFormation checks a rule before it touches any resource.
    new CfnRule(this, 'PoolRegion').addAssertion(Fn.conditionEquals(Aws.REGION, poolRegion), problem);
  }

  private createPool({ selfSignUp = false, removalPolicy }: UsersProps): UserPool {
    const pool = new UserPool(this, 'Pool', {
      selfSignUpEnabled: selfSignUp,
      signInAliases: { email: true },
      signInCaseSensitive: false,
      accountRecovery: AccountRecovery.EMAIL_ONLY,
      passwordPolicy: PASSWORD_POLICY,
      mfa: Mfa.OPTIONAL,
      mfaSecondFactor: { otp: true, sms: false },
      deletionProtection: removalPolicy === RemovalPolicy.RETAIN,
      removalPolicy,
    });
    Validations.of(pool).acknowledge(
      { id: 'AwsSolutions-COG2', reason: 'MFA is offered, not required: most users only read a public catalog.' },
      { id: 'AwsSolutions-COG8', reason: 'The Plus plan has no free tier, and is a choice for the owner of the pool.' },
    );
    // Deleting the group would forget who its members were, so it lasts as long as the pool.
    pool
      .addGroup('Editors', { groupName: 'editors', description: 'May change the catalog' })
      .applyRemovalPolicy(removalPolicy);
    return pool;
  }
}
