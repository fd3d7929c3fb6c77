import { isRecord, parseJson } from '../../json.js';
import type { UserPools } from '../auth/user-pools.js';
import type { DataFolder } from '../data-folder.js';
import type { Hooks } from '../hooks.js';
import { Refusal, type Request } from '../request.js';
import type { UserPoolDefinition } from '../template/auth.js';
import { unsupported, Unsupported } from '../unsupported.js';
import type { Accounts } from './accounts.js';
import { cognitoError, text, type Client, type Input } from './call.js';
import { Sessions } from './sessions.js';
import { SignIns } from './sign-in.js';
import { SignUps } from './sign-up.js';

export const COGNITO_PATH = '/cognito';

/** The part of Cognito's user pool API that an app needs to sign up, sign in and sign out, for the API's pools. */
export class Cognito {
  private readonly sessions: Sessions;
  private readonly signIns: SignIns;
  private readonly signUps: SignUps;

  constructor(
    private readonly pools: UserPoolDefinition[],
    accounts: Accounts,
    userPools: UserPools,
    folder: DataFolder,
    hooks: Hooks,
  ) {
    this.sessions = new Sessions(accounts, userPools, folder, hooks.now);
    this.signIns = new SignIns(accounts, this.sessions, hooks.now);
    this.signUps = new SignUps(accounts, hooks);
  }

  async answer({ headers, body }: Request): Promise<{ status: number; body: object }> {
    try {
      const action = /^AWSCognitoIdentityProviderService\.(\w+)$/.exec(headers['x-amz-target'] ?? '')?.[1];
      if (!action) throw cognitoError('UnknownOperation', 'X-Amz-Target must name an action of the user pool API.');
      const input = parseJson(body);
      if (!isRecord(input)) throw cognitoError('Serialization', 'The body is not a JSON object.');
      return { status: 200, body: await this.perform(action, input) };
    } catch (error) {
      const refusal = error instanceof Unsupported ? cognitoError('UnsupportedOperation', error.message) : error;
      if (!(refusal instanceof Refusal)) throw error;
      return { status: refusal.status, body: { __type: refusal.errorType, message: refusal.message } };
    }
  }

  private perform(action: string, input: Input): object | Promise<object> {
    switch (action) {
      case 'SignUp':
        return this.signUps.signUp(this.clientOf(input), input);
      case 'ConfirmSignUp':
        return this.signUps.confirm(this.clientOf(input), input);
      case 'ResendConfirmationCode':
        return this.signUps.resendCode(this.clientOf(input), input);
      case 'InitiateAuth':
        return this.signIns.initiate(this.clientOf(input), input);
      case 'RespondToAuthChallenge':
        return this.signIns.respond(this.clientOf(input), input);
      case 'GetTokensFromRefreshToken':
        return this.sessions.refresh(this.clientOf(input), text(input, 'RefreshToken'));
      case 'GetUser':
        return this.sessions.getUser(text(input, 'AccessToken'));
      case 'RevokeToken':
        return this.sessions.revoke(this.clientOf(input), text(input, 'Token'));
      case 'GlobalSignOut':
        return this.sessions.signOutEverywhere(text(input, 'AccessToken'));
      default:
        return unsupported(`Cognito's ${action}`);
    }
  }

  private clientOf(input: Input): Client {
    const clientId = text(input, 'ClientId');
    for (const pool of this.pools) {
      const client = pool.clients.find(({ id }) => id === clientId);
      if (!client) continue;
      if (pool.rules instanceof Unsupported) throw pool.rules;
      if (client.hasSecret) unsupported('an app client with a secret');
      return { ...client, pool, rules: pool.rules };
    }
    throw cognitoError('ResourceNotFound', `User pool client ${clientId} does not exist.`);
  }
}
