import { JWTExpired } from 'jose/errors';
import { randomUUID } from 'node:crypto';
import type { UserPools } from '../auth/user-pools.js';
import type { DataFolder } from '../data-folder.js';
import type { Account, Accounts, Session } from './accounts.js';
import { cognitoError, notAuthorized, type Client } from './call.js';

/**
 * The tokens of signed-in users. Signing out ends a session, so that its refresh token and Cognito's own calls fail.
 * As on AWS, the API still takes its access token until that expires, since AppSync checks only the token itself.
 */
export class Sessions {
  constructor(
    private readonly accounts: Accounts,
    private readonly userPools: UserPools,
    private readonly folder: DataFolder,
    private readonly now: () => number,
  ) {}

  async start(client: Client, account: Account): Promise<object> {
    const startedAt = this.seconds();
    const expiresAt = startedAt + client.lifetimes.RefreshToken;
    const session = { id: randomUUID(), clientId: client.id, startedAt, expiresAt };
    const live = account.sessions.filter((other) => other.expiresAt > startedAt);
    this.accounts.update(account, { sessions: [...live, session] });
    const tokens = await this.tokens(client, account, session);
    return {
      ChallengeParameters: {},
      AuthenticationResult: { ...tokens, RefreshToken: this.refreshToken(session.id) },
    };
  }

  async refresh(client: Client, token: string): Promise<object> {
    const id = this.sessionIdIn(token);
    if (!id) throw notAuthorized('Invalid Refresh Token');
    const found = this.find(id);
    if (!found) throw notAuthorized('Refresh Token has been revoked');
    if (found.session.clientId !== client.id) throw notAuthorized('Refresh Token has different Client');
    if (found.session.expiresAt <= this.seconds()) throw notAuthorized('Refresh Token has expired');
    return { AuthenticationResult: await this.tokens(client, found.account, found.session) };
  }

  revoke(client: Client, token: string): object {
    const id = this.sessionIdIn(token);
    if (!id) throw cognitoError('UnsupportedTokenType', 'Only a refresh token can be revoked.');
    const found = this.find(id);
    if (!found) return {};
    const { account, session } = found;
    if (session.clientId !== client.id) throw cognitoError('Unauthorized', 'The token is of another client.');
    this.accounts.update(account, { sessions: account.sessions.filter((other) => other !== session) });
    return {};
  }

  async signOutEverywhere(accessToken: string): Promise<object> {
    this.accounts.update(await this.holderOf(accessToken), { sessions: [] });
    return {};
  }

  async getUser(accessToken: string): Promise<object> {
    const { username, attributes, sub } = await this.holderOf(accessToken);
    const all = Object.entries({ ...attributes, email_verified: 'true', sub });
    return { Username: username, UserAttributes: all.map(([Name, Value]) => ({ Name, Value })) };
  }

  private async holderOf(accessToken: string): Promise<Account> {
    const claims = await this.userPools.claimsOf(accessToken).catch((error: unknown) => {
      throw notAuthorized(error instanceof JWTExpired ? 'Access Token has expired' : 'Invalid Access Token');
    });
    if (claims.token_use !== 'access') throw notAuthorized('Invalid Access Token');
    const found = this.find(claims.origin_jti as string);
    if (!found) throw notAuthorized('Access Token has been revoked');
    return found.account;
  }

  private async tokens({ id, pool, lifetimes }: Client, account: Account, session: Session): Promise<object> {
    const { sub, username, groups, attributes } = account;
    const sign = (lifetime: number, claims: object): Promise<string> =>
      this.userPools.sign(groups, lifetime, {
        ...claims,
        sub,
        iss: pool.issuer,
        auth_time: session.startedAt,
        origin_jti: session.id,
        jti: randomUUID(),
      });
    const access = { token_use: 'access', client_id: id, username, scope: 'aws.cognito.signin.user.admin' };
    const identity = { ...attributes, email_verified: true, token_use: 'id', aud: id, 'cognito:username': username };
    return {
      AccessToken: await sign(lifetimes.AccessToken, access),
      IdToken: await sign(lifetimes.IdToken, identity),
      ExpiresIn: lifetimes.AccessToken,
      TokenType: 'Bearer',
    };
  }

  private find(sessionId: string): { account: Account; session: Session } | undefined {
    for (const account of this.accounts.all) {
      const session = account.sessions.find(({ id }) => id === sessionId);
      if (session) return { account, session };
    }
    return undefined;
  }

  /** A session's id stands in every access token, so the refresh token adds a part that cannot be guessed. */
  private refreshToken(sessionId: string): string {
    return `${sessionId}.${this.folder.derive(`refresh token ${sessionId}`)}`;
  }

  private sessionIdIn(token: string): string | undefined {
    const [id = ''] = token.split('.');
    return token === this.refreshToken(id) ? id : undefined;
  }

  private seconds(): number {
    return Math.floor(this.now() / 1000);
  }
}
