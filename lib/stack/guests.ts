import { Validations } from 'aws-cdk-lib';
import type { IUserPool, IUserPoolClient } from 'aws-cdk-lib/aws-cognito';
import { IdentityPool, UserPoolAuthenticationProvider } from 'aws-cdk-lib/aws-cognito-identitypool';
import type { IGrantable } from 'aws-cdk-lib/aws-iam';
import { Construct } from 'constructs';

export interface GuestsProps {
  readonly userPool: IUserPool;
  readonly userPoolClient: IUserPoolClient;
  grantRead(grantee: IGrantable): unknown;
}

/** An identity pool that gives anyone short-lived credentials with which to read and subscribe. */
export class Guests extends Construct {
  readonly pool: IdentityPool;

  constructor(scope: Construct, id: string, catalog: GuestsProps) {
    super(scope, id);
    const { userPool, userPoolClient } = catalog;
    this.pool = new IdentityPool(this, 'Pool', {
      allowUnauthenticatedIdentities: true,
      // Amplify asks the pool for a signed-in user's credentials too, and fails if it gets none.
      authenticationProviders: { userPools: [new UserPoolAuthenticationProvider({ userPool, userPoolClient })] },
    });
    catalog.grantRead(this.pool.unauthenticatedRole);
    catalog.grantRead(this.pool.authenticatedRole);
    Validations.of(this.pool).acknowledge(
      { id: 'AwsSolutions-COG7', reason: 'Guests are what this pool is for, and they may only read.' },
      { id: 'AwsSolutions-IAM5', reason: 'The wildcards stand for the fields of types that every caller may read.' },
    );
  }
}
