import type { JWTPayload } from 'jose';
import { JWTExpired } from 'jose/errors';
import { SignJWT } from 'jose/jwt/sign';
import { jwtVerify } from 'jose/jwt/verify';
import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import type { DataFolder } from '../data-folder.js';
import { unauthorized, type Request } from '../request.js';
import type { UserPoolDefinition } from '../template/auth.js';
import type { Caller } from './caller.js';

const KEY_FILE = 'user-pool-key.pem';
const TOKEN_SECONDS = 30 * 86_400;

/** Signs users' tokens with the data folder's key, and verifies them as AppSync does. */
export class UserPools {
  private readonly privateKey: KeyObject;
  private readonly publicKey: KeyObject;

  constructor(
    private readonly pools: UserPoolDefinition[],
    private readonly folder: DataFolder,
    private readonly now: () => number,
  ) {
    const stored = folder.read(KEY_FILE);
    this.privateKey = stored
      ? createPrivateKey(stored)
      : generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey;
    this.publicKey = createPublicKey(this.privateKey);
    if (!stored) folder.write(KEY_FILE, this.privateKey.export({ type: 'pkcs8', format: 'pem' }) as string);
  }

  /** The `sub` of a user whom `issue` names. It is the same in every run on this data folder. */
  subOf(username: string): string {
    return this.folder.derive(`user ${username}`).replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5');
  }

  /** A long-lived ID token, for which nobody has to sign in. `claims` replace the usual ones. */
  issue(username: string, groups: string[], claims: object = {}): Promise<string> {
    return this.sign(groups, TOKEN_SECONDS, {
      sub: this.subOf(username),
      iss: this.pools[0]?.issuer,
      aud: this.pools[0]?.clients[0].id,
      token_use: 'id',
      'cognito:username': username,
      ...claims,
    });
  }

  sign(groups: string[], seconds: number, claims: object): Promise<string> {
    const iat = Math.floor(this.now() / 1000);
    return new SignJWT({ ...(groups.length > 0 && { 'cognito:groups': groups }), iat, exp: iat + seconds, ...claims })
      .setProtectedHeader({ alg: 'RS256', kid: 'local' })
      .sign(this.privateKey);
  }

  /** Rejects with one of jose's errors unless the token was signed here and is still valid. */
  async claimsOf(token: string): Promise<JWTPayload> {
    const options = { algorithms: ['RS256'], requiredClaims: ['exp'], currentDate: new Date(this.now()) };
    return (await jwtVerify(token, this.publicKey, options)).payload;
  }

  async verify(token: string, { sourceIp }: Request): Promise<Caller> {
    const claims = await this.claimsOf(token).catch((error: unknown) => {
      throw unauthorized(error instanceof JWTExpired ? 'Token has expired.' : undefined);
    });
    const pool = this.pools.find(({ issuer }) => issuer === claims.iss);
    // An ID token names its client in `aud`, and an access token in `client_id`.
    const client = String(claims.aud ?? claims.client_id);
    if (!pool || (pool.clientPattern && !new RegExp(`^(?:${pool.clientPattern})$`).test(client))) throw unauthorized();
    const groups = claims['cognito:groups'] as string[] | undefined;
    return {
      mode: 'AMAZON_COGNITO_USER_POOLS',
      groups,
      identity: {
        sub: claims.sub,
        issuer: claims.iss,
        username: claims['cognito:username'] ?? claims.username,
        claims,
        groups: groups ?? null,
        sourceIp: [sourceIp],
        defaultAuthStrategy: pool.defaultAction,
      },
    };
  }
}
