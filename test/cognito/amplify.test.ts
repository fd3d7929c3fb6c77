import { generateClient } from 'aws-amplify/api';
import * as auth from 'aws-amplify/auth';
import { ConsoleLogger } from 'aws-amplify/utils';
import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { signIn as signInElsewhere } from '../../lib/cli/sign-in.js';
import { useCatalog } from '../support/catalog.js';
import { addUser, cognito, configureAmplify, PASSWORD, printedCode, withSignUp } from './support.js';

const CREATE = 'mutation { createArtist(input: { name: "Glass Ferry" }) { name } }';
const READ = '{ listArtists { nextToken } }';

const failure = (action: Promise<unknown>) =>
  action.then(
    () => 'no error',
    ({ name, message }) => `${name}: ${message}`,
  );
const tokens = async (forceRefresh = false) => (await auth.fetchAuthSession({ forceRefresh })).tokens!;
const asUser = async (query: string): Promise<any> => generateClient().graphql({ query, authMode: 'userPool' });

// Amplify warns of a custom endpoint each time that it is configured.
ConsoleLogger.LOG_LEVEL = 'ERROR';
afterEach(() => auth.signOut());

describe('as the stack comes', () => {
  const catalog = useCatalog('all');
  const signIn = (username: string, password = catalog.outputs.LocalPassword) => auth.signIn({ username, password });
  beforeEach(() => {
    catalog.clockOffsetMs = 0;
    configureAmplify(catalog.outputs);
  });

  it.each([
    ['Editor@Example.COM', 'EditorToken'],
    ['reader@example.com', 'ReaderToken'],
  ] as const)('signs in %s as the user of %s', async (email, output) => {
    expect((await signIn(email)).isSignedIn).toBe(true);
    const known = auth.decodeJWT(catalog.outputs[output]!).payload;
    const { payload } = (await tokens()).accessToken;
    expect(payload).toMatchObject({ sub: known.sub, username: known['cognito:username'], token_use: 'access' });
    expect([payload['cognito:groups'], payload.email]).toEqual([known['cognito:groups'], undefined]);
    expect(await auth.fetchUserAttributes()).toMatchObject({ sub: known.sub, email: email.toLowerCase() });
  });

  it("lets the editor's access token write, and the reader's only read", async () => {
    await signIn('editor@example.com');
    expect((await asUser(CREATE)).data.createArtist.name).toBe('Glass Ferry');
    await auth.signOut();
    await signIn('reader@example.com');
    expect((await asUser(READ)).data.listArtists).toBeTruthy();
    await expect(asUser(CREATE)).rejects.toMatchObject({ errors: [{ errorType: 'Unauthorized' }] });
  });

  it('answers a wrong password and an unknown user alike', async () => {
    const refusal = 'NotAuthorizedException: Incorrect username or password.';
    expect(await failure(signIn('reader@example.com', PASSWORD))).toBe(refusal);
    expect(await failure(signIn('nobody@example.com'))).toBe(refusal);
  });

  it('refuses to sign up, a flow that the client lacks, and by name what is not emulated', async () => {
    const username = 'reader@example.com';
    expect(await failure(auth.signUp({ username: 'ada@example.com', password: PASSWORD }))).toBe(
      'NotAuthorizedException: SignUp is not permitted for this user pool',
    );
    const options = { authFlowType: 'USER_PASSWORD_AUTH' } as const;
    expect(await failure(auth.signIn({ username, password: catalog.outputs.LocalPassword, options }))).toBe(
      'InvalidParameterException: USER_PASSWORD_AUTH flow not enabled for this client',
    );
    expect(await failure(auth.resetPassword({ username }))).toMatch(/^UnsupportedOperationException: .*ForgotPassword/);
  });

  it('ends an access token after an hour, and its refresh token after 30 days', async () => {
    await signIn('reader@example.com');
    const status = async (token: unknown) =>
      (await catalog.send(READ, {}, withHeaders({ authorization: String(token) }))).status;
    const first = (await tokens()).accessToken;
    catalog.clockOffsetMs = 3_601_000;
    expect([await status(first), await status((await tokens(true)).accessToken)]).toEqual([401, 200]);
    catalog.clockOffsetMs = 30 * 86_400_000 + 1000;
    expect(await tokens(true).catch(() => undefined)).toBeUndefined();
    expect(await failure(auth.getCurrentUser())).toMatch(/^UserUnAuthenticatedException/);
  });

  it("signs out one device, or all of a user's", async () => {
    const other = await signInElsewhere(catalog.outputs, 'reader@example.com', catalog.outputs.LocalPassword!);
    const state = async (token: unknown) => {
      const { Username, message } = await cognito(catalog, 'GetUser', { AccessToken: String(token) });
      return Username ?? message;
    };
    await signIn('reader@example.com');
    const { accessToken } = await tokens();
    await auth.signOut();
    expect([await state(accessToken), await state(other.accessToken)]).toEqual([
      'Access Token has been revoked',
      'reader',
    ]);
    await signIn('reader@example.com');
    await auth.signOut({ global: true });
    expect(await state(other.accessToken)).toBe('Access Token has been revoked');
  });
});

describe('with selfSignUp', () => {
  const catalog = useCatalog('all', () => ({ assembly: withSignUp() }));
  beforeEach(() => {
    catalog.clockOffsetMs = 0;
    configureAmplify(catalog.outputs);
  });

  it('signs up with a code and signs in, with a restart between the steps', async () => {
    const user = { username: 'Ada@example.com', password: PASSWORD };
    const { userId, nextStep } = await auth.signUp({ ...user, options: { userAttributes: { name: 'Ada' } } });
    expect(nextStep).toMatchObject({
      signUpStep: 'CONFIRM_SIGN_UP',
      codeDeliveryDetails: { destination: 'A***@e***' },
    });
    expect((await auth.signIn(user)).nextStep.signInStep).toBe('CONFIRM_SIGN_UP');
    await catalog.restart();
    await auth.confirmSignUp({ username: 'ada@EXAMPLE.com', confirmationCode: printedCode(catalog) });
    await catalog.restart();
    expect((await auth.signIn({ ...user, username: 'ADA@example.com' })).isSignedIn).toBe(true);
    const before = (await tokens()).accessToken;
    await catalog.restart();

    const { accessToken, idToken } = await tokens(true);
    expect(String(accessToken)).not.toBe(String(before));
    expect(idToken!.payload).toMatchObject({ sub: userId, name: 'Ada', email_verified: true });
    expect(await auth.getCurrentUser()).toMatchObject({ userId, username: userId });
    expect((await asUser(READ)).data.listArtists).toBeTruthy();
    await expect(asUser(CREATE)).rejects.toMatchObject({ errors: [{ errorType: 'Unauthorized' }] });
    expect(readFileSync(catalog.runtime.surroundings.folder.file('users.json'), 'utf8')).not.toContain(PASSWORD);
  });

  it('takes only the latest code, for a day, once', async () => {
    const username = 'bo@example.com';
    const confirm = (confirmationCode: string) => failure(auth.confirmSignUp({ username, confirmationCode }));
    await auth.signUp({ username, password: PASSWORD });
    expect(await confirm('12345')).toMatch(/^CodeMismatchException/);
    catalog.clockOffsetMs = 86_401_000;
    expect(await confirm(printedCode(catalog))).toMatch(/^ExpiredCodeException/);
    await auth.resendSignUpCode({ username });
    expect(await confirm(printedCode(catalog))).toBe('no error');
    expect(await confirm(printedCode(catalog))).toMatch(/^NotAuthorizedException/);
    expect(await failure(auth.resendSignUpCode({ username }))).toMatch(/^InvalidParameterException/);
  });

  it.each([
    [{ password: 'Too-short-1' }, /^InvalidPasswordException: .*not long enough/],
    [{ password: 'no-capitals-here-1' }, /^InvalidPasswordException: .*uppercase/],
    [{ password: 'NO-SMALL-LETTERS-1' }, /^InvalidPasswordException: .*lowercase/],
    [{ password: 'No-digits-at-all' }, /^InvalidPasswordException: .*numeric/],
    [{ password: 'NoSymbolsAtAll1ü' }, /^InvalidPasswordException: .*symbol/],
    [{ username: 'cy' }, /^InvalidParameterException: Username should be an email/],
    [{ username: 'EDITOR@example.com' }, /^UsernameExistsException/],
    [{ options: { userAttributes: { email: 'other@example.com' } } }, /^InvalidParameterException: .*email/],
    [{ options: { userAttributes: { 'cognito:groups': 'editors' } } }, /^InvalidParameterException: .*cognito:groups/],
  ])('refuses %j, and stores nothing', async (input, error) => {
    const { all } = catalog.runtime.surroundings.accounts;
    const count = all.length;
    expect(await failure(auth.signUp({ username: 'cy@example.com', password: PASSWORD, ...input }))).toMatch(error);
    expect(all).toHaveLength(count);
  });

  // A number whose first bit is set, or whose first byte is zero, is where implementations of SRP tend to differ.
  it('agrees with Amplify on several salts and keys', async () => {
    for (let count = 0; count < 4; count++) {
      await addUser(catalog, `user${count}@example.com`);
      expect((await auth.signIn({ username: `user${count}@example.com`, password: PASSWORD })).isSignedIn).toBe(true);
      await auth.signOut();
    }
  });
});
