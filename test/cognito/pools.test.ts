import { decodeJwt, SignJWT } from 'jose';
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { signIn } from '../../lib/cli/sign-in.js';
import { startCatalog, useCatalog, type CatalogOptions } from '../support/catalog.js';
import { folderWithAlbums, RECORDED } from '../support/folder-with-albums.js';
import { scratchFolder } from '../support/scratch.js';
import { addUser, cognito, PASSWORD, withSignUp } from './support.js';

async function start(options: CatalogOptions) {
  const catalog = await startCatalog(options);
  onTestFinished(() => catalog.stop());
  return catalog;
}

describe("another stack's pool", () => {
  const pool = {
    UsernameAttributes: undefined,
    UsernameConfiguration: undefined,
    Policies: { PasswordPolicy: { MinimumLength: 6 } },
    Schema: [{ Name: 'plan' }],
  };
  const client = {
    ExplicitAuthFlows: ['ALLOW_USER_SRP_AUTH', 'ALLOW_USER_PASSWORD_AUTH', 'ALLOW_REFRESH_TOKEN_AUTH'],
    PreventUserExistenceErrors: undefined,
    AccessTokenValidity: 5,
    TokenValidityUnits: { AccessToken: 'minutes' },
  };
  const catalog = useCatalog('all', () => ({ assembly: withSignUp(pool, client) }));
  const initiate = (AuthFlow: string, AuthParameters: object) =>
    cognito(catalog, 'InitiateAuth', { AuthFlow, AuthParameters });
  const withPassword = (USERNAME: string, password = catalog.outputs.LocalPassword) =>
    initiate('USER_PASSWORD_AUTH', { USERNAME, PASSWORD: password });

  it('has the user names, policy, attributes, flows and lifetimes that its template gives it', async () => {
    const UserAttributes = [
      { Name: 'email', Value: 'ada@example.com' },
      { Name: 'custom:plan', Value: 'free' },
    ];
    const sub = await addUser(catalog, 'Ada', { Password: 'simple', UserAttributes });
    const { AuthenticationResult } = await withPassword('Ada', 'simple');
    expect(AuthenticationResult.ExpiresIn).toBe(300);
    expect(decodeJwt(AuthenticationResult.IdToken)).toMatchObject({
      sub,
      'cognito:username': 'Ada',
      'custom:plan': 'free',
    });
    expect((await withPassword('ada', 'simple')).__type).toBe('UserNotFoundException');
    expect((await withPassword('Ada', 'Simple')).__type).toBe('NotAuthorizedException');
  });

  it('refreshes with a refresh token alone, and not once that is revoked', async () => {
    const { RefreshToken, AccessToken, IdToken } = (await withPassword('reader')).AuthenticationResult;
    const refresh = (REFRESH_TOKEN: string) => initiate('REFRESH_TOKEN_AUTH', { REFRESH_TOKEN });
    expect(decodeJwt((await refresh(RefreshToken)).AuthenticationResult.AccessToken).username).toBe('reader');
    for (const other of [AccessToken, decodeJwt(AccessToken).origin_jti])
      expect((await refresh(other)).message).toBe('Invalid Refresh Token');
    expect((await cognito(catalog, 'GetUser', { AccessToken: IdToken })).message).toBe('Invalid Access Token');
    await cognito(catalog, 'RevokeToken', { Token: RefreshToken });
    await catalog.restart();
    expect((await refresh(RefreshToken)).message).toBe('Refresh Token has been revoked');
  });

  it('gives a challenge one try', async () => {
    const { SECRET_BLOCK } = (await initiate('USER_SRP_AUTH', { USERNAME: 'reader', SRP_A: 'abc' }))
      .ChallengeParameters;
    const ChallengeResponses = {
      PASSWORD_CLAIM_SECRET_BLOCK: SECRET_BLOCK,
      PASSWORD_CLAIM_SIGNATURE: 'AAAA',
      TIMESTAMP: 'Mon Jan 4 09:05:00 UTC 2027',
    };
    const respond = () =>
      cognito(catalog, 'RespondToAuthChallenge', { ChallengeName: 'PASSWORD_VERIFIER', ChallengeResponses });
    expect((await respond()).message).toBe('Incorrect username or password.');
    expect((await respond()).message).toContain('Invalid session');
  });

  it.each([
    [
      'InitiateAuth',
      { AuthFlow: 'USER_SRP_AUTH', AuthParameters: { USERNAME: 'reader', SRP_A: '00' } },
      'InvalidParameter',
      'SRP_A',
    ],
    ['InitiateAuth', { AuthFlow: 'USER_SRP_AUTH', AuthParameters: null }, 'InvalidParameter', 'USERNAME'],
    ['InitiateAuth', { ClientId: 'other' }, 'ResourceNotFound', 'other'],
    ['SignUp', { Username: 7, Password: PASSWORD }, 'InvalidParameter', 'Username'],
    ['SignUp', { Username: 'bo', Password: PASSWORD, UserAttributes: [null] }, 'InvalidParameter', 'Name'],
    ['AdminCreateUser', {}, 'UnsupportedOperation', 'AdminCreateUser'],
  ])('refuses %s with %j, and names the cause', async (action, input, type, cause) => {
    expect(await cognito(catalog, action, input)).toEqual({
      __type: `${type}Exception`,
      message: expect.stringContaining(cause),
    });
  });
});

it('refuses by name to sign in to a pool that it cannot emulate, and still serves the API', async () => {
  const catalog = await start({ assembly: withSignUp({ MfaConfiguration: 'ON' }) });
  expect(catalog.logs).toEqual([expect.stringContaining('Signing in: a user pool that requires MFA')]);
  await expect(signIn(catalog.outputs, 'reader@example.com', PASSWORD)).rejects.toThrow('requires MFA');
  expect((await catalog.send('{ listArtists { nextToken } }')).status).toBe(200);
});

it("takes a released folder's token, whose user can now sign in", async () => {
  // The fixture holds no private key, so the folder gets a new one, and a token with the claims that the release gave.
  const dataFolder = folderWithAlbums();
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  writeFileSync(join(dataFolder, 'user-pool-key.pem'), privateKey.export({ type: 'pkcs8', format: 'pem' }));
  const authorization = await new SignJWT({
    sub: RECORDED.subs.editor,
    iss: 'https://cognito-idp.us-east-1.amazonaws.com/us-east-1_CatalogUsersPool1BA2A351',
    aud: 'CatalogUsersClientEAE4F994',
    token_use: 'id',
    'cognito:username': 'editor',
    'cognito:groups': ['editors'],
  })
    .setExpirationTime('30d')
    .setProtectedHeader({ alg: 'RS256', kid: 'local' })
    .sign(privateKey);

  const catalog = await start({ dataFolder });
  const create = 'mutation { createArtist(input: { name: "New" }) { name } }';
  expect(await catalog.data(create, {}, withHeaders({ authorization }))).toEqual({ createArtist: { name: 'New' } });
  const { accessToken } = await signIn(catalog.outputs, 'editor@example.com', catalog.outputs.LocalPassword!);
  expect(decodeJwt(accessToken).sub).toBe(RECORDED.subs.editor);
});

it.each([
  ['{"format":2,"users":[]}', 'has format 2, and this version reads up to 1'],
  ['{"for', 'is damaged'],
])('refuses the users file %s, and leaves it alone', async (text, message) => {
  const dataFolder = scratchFolder();
  writeFileSync(join(dataFolder, 'users.json'), text);
  await expect(startCatalog({ dataFolder })).rejects.toThrow(`users.json ${message}`);
  expect(readFileSync(join(dataFolder, 'users.json'), 'utf8')).toBe(text);
});
