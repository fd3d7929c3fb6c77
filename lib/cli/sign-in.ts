import { post } from '../client/transport/http.js';
import { parseObject, withHeaders, type Authorizer } from '../client/transport/protocol.js';
import { isPublicValue, signChallenge, startExchange } from '../srp.js';
import { askPassword } from './ask-password.js';
import type { Outputs } from './outputs.js';
import { fetchFor } from './proxy.js';

/** A user of the stack's pool, on AWS or in the local runtime. */
export interface SignedIn {
  /** The first access token, which usually lasts an hour. */
  accessToken: string;
  /** An access token that is valid now, however long the command has run. */
  token: () => Promise<string>;
  /** Sends `token()` with each request of an `ApiClient` or a `RealtimeClient`. */
  authorize: Authorizer;
}

interface Pool {
  url: string;
  poolId: string;
  clientId: string;
}

interface CognitoAnswer {
  ChallengeName?: string;
  ChallengeParameters?: Record<string, string>;
  Session?: string;
  AuthenticationResult?: { AccessToken: string; ExpiresIn: number };
  __type?: string;
  message?: string;
}

/** The pool said no, as opposed to being out of reach. */
class SignInRefused extends Error {
  constructor(
    email: string,
    reason: string,
    readonly type?: string,
  ) {
    super(`Cannot sign in as ${email}. ${reason}`);
  }
}

/** A token is replaced once this share of its life has passed. */
const RENEW_AFTER = 0.8;

function poolOf({ UserPoolId, UserPoolClientId, CognitoUrl, CaCertificate }: Outputs): Pool {
  if (!UserPoolId || !UserPoolClientId)
    throw new Error('Signing in needs UserPoolId and UserPoolClientId, which the outputs file lacks.');
  // Only `serve` names a certificate, and its pool is not on AWS.
  if (CaCertificate && !CognitoUrl)
    throw new Error('The outputs file is from a local server without sign-in. Run "npm start" again.');
  const url = CognitoUrl ?? `https://cognito-idp.${UserPoolId.split('_')[0]}.amazonaws.com/`;
  return { url, poolId: UserPoolId, clientId: UserPoolClientId };
}

/** Cognito takes only this form: `Mon Jan 4 09:05:00 UTC 2027`. */
function timestamp(): string {
  const [weekday, day, month, year, time] = new Date().toUTCString().split(/,? /);
  return `${weekday} ${month} ${Number(day)} ${time} UTC ${year}`;
}

function explainChallenge(name = 'an unknown step'): string {
  if (name === 'NEW_PASSWORD_REQUIRED')
    return 'The password is a temporary one. Choose a new one in an app, or set one with "aws cognito-idp admin-set-user-password --permanent".';
  if (/MFA|OTP/.test(name))
    return `The account needs a second factor (${name}), which the commands cannot give. Use an account without MFA.`;
  return `The user pool asks for ${name}, and the commands can give only a password.`;
}

async function fetchToken(pool: Pool, email: string, password: string): Promise<{ value: string; renewAt: number }> {
  async function call(action: string, input: object): Promise<CognitoAnswer> {
    const headers = withHeaders({
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': `AWSCognitoIdentityProviderService.${action}`,
    });
    const body = JSON.stringify({ ClientId: pool.clientId, ...input });
    const { status, text } = await post(pool.url, body, headers, { fetch: fetchFor(pool.url) });
    const answer = parseObject<CognitoAnswer>(text);
    if (answer && status === 200) return answer;
    throw new SignInRefused(email, answer?.message ?? `${pool.url} answered HTTP ${status}.`, answer?.__type);
  }

  const { A, keyFor } = startExchange();
  const { ChallengeName, ChallengeParameters, Session } = await call('InitiateAuth', {
    AuthFlow: 'USER_SRP_AUTH',
    AuthParameters: { USERNAME: email, SRP_A: A },
  });
  const { USER_ID_FOR_SRP = '', SALT = '', SRP_B = '', SECRET_BLOCK = '' } = ChallengeParameters ?? {};
  if (ChallengeName !== 'PASSWORD_VERIFIER') throw new SignInRefused(email, explainChallenge(ChallengeName));
  if (!isPublicValue(SRP_B)) throw new SignInRefused(email, `${pool.url} sent an unsafe challenge.`);

  const user = { poolId: pool.poolId, username: USER_ID_FOR_SRP };
  const now = timestamp();
  const answer = await call('RespondToAuthChallenge', {
    ChallengeName,
    Session,
    ChallengeResponses: {
      USERNAME: USER_ID_FOR_SRP,
      TIMESTAMP: now,
      PASSWORD_CLAIM_SECRET_BLOCK: SECRET_BLOCK,
      PASSWORD_CLAIM_SIGNATURE: signChallenge(keyFor(user, password, SALT, SRP_B), user, SECRET_BLOCK, now),
    },
  });
  if (!answer.AuthenticationResult) throw new SignInRefused(email, explainChallenge(answer.ChallengeName));
  const { AccessToken, ExpiresIn } = answer.AuthenticationResult;
  return { value: AccessToken, renewAt: Date.now() + ExpiresIn * 1000 * RENEW_AFTER };
}

/**
 * Signs in by SRP, the one flow that the stack's app client allows. A token is renewed by signing in again, which
 * works also in a pool that rotates refresh tokens or ties them to a device.
 */
export async function signIn(outputs: Outputs, email: string, password: string): Promise<SignedIn> {
  const pool = poolOf(outputs);
  let current = await fetchToken(pool, email, password);
  let renewal: Promise<typeof current> | undefined;
  const token = async (): Promise<string> => {
    if (Date.now() >= current.renewAt)
      current = await (renewal ??= fetchToken(pool, email, password).finally(() => (renewal = undefined)));
    return current.value;
  };
  return { accessToken: current.value, token, authorize: async () => ({ authorization: await token() }) };
}

/** Signs in with `LocalPassword` where that fits, and otherwise asks for the password. */
export async function signInAs(outputs: Outputs, email: string): Promise<SignedIn> {
  // Nobody should type a password only to hear that there is no pool.
  poolOf(outputs);
  try {
    if (outputs.LocalPassword) return await signIn(outputs, email, outputs.LocalPassword);
  } catch (error) {
    if (!(error instanceof SignInRefused && error.type === 'NotAuthorizedException')) throw error;
  }
  return signIn(outputs, email, await askPassword(email));
}
