import { post, type HttpOptions } from './http.js';
import { parseObject, SIGNED_FOR_SOCKET, withHeaders, type Authorizer } from './protocol.js';
import { sign, type AwsCredentials } from './sigv4.js';

interface CognitoAnswer {
  IdentityId?: string;
  /** `Expiration` is in seconds. */
  Credentials?: AwsCredentials & { Expiration: number };
  message?: string;
  __type?: string;
}

/** Where a guest's identity lasts from one start of the app to the next. Neither method rejects. */
export interface GuestMemory {
  read(): Promise<string | undefined>;
  write(text: string | undefined): Promise<void>;
}

export interface Guest {
  authorize: Authorizer;
  /** If the API's message blames the credentials or the time, drops them, and says that another try may succeed. */
  recoverFrom: (message: string) => boolean;
}

const RENEW_EARLY_MS = 5 * 60_000;
const UNKNOWN_IDENTITY = /ResourceNotFound|NotAuthorized/;
const BAD_SIGNATURE = /signature (expired|not yet current)|security token/i;

/**
 * Signs as a guest of a Cognito identity pool. The identity is remembered, because a pool hands out only a few new ones a
 * second. Its hourly credentials are kept in memory only.
 */
export function asGuest(
  poolId: string,
  apiRegion: string | undefined,
  options: HttpOptions,
  memory?: GuestMemory,
): Guest {
  const [poolRegion = ''] = poolId.split(':');
  const cognitoUrl = `https://cognito-identity.${poolRegion}.amazonaws.com/`;
  let identityId: string | undefined;
  let credentials: CognitoAnswer['Credentials'];
  let renewal: Promise<AwsCredentials> | undefined;
  // AWS refuses a signature from a device whose clock is minutes off, so Cognito's clock is used.
  let clockErrorMs = 0;
  const now = (): number => Date.now() - clockErrorMs;

  async function ask<Key extends keyof CognitoAnswer>(
    action: string,
    input: object,
    wanted: Key,
  ): Promise<NonNullable<CognitoAnswer[Key]>> {
    const headers = withHeaders({
      'content-type': 'application/x-amz-json-1.1',
      'x-amz-target': `AWSCognitoIdentityService.${action}`,
    });
    const { status, text, date } = await post(cognitoUrl, JSON.stringify(input), headers, options);
    clockErrorMs = Date.now() - Date.parse(date ?? '') || 0;
    const answer = parseObject<CognitoAnswer>(text);
    const value = answer?.[wanted];
    if (value) return value;
    if (identityId && UNKNOWN_IDENTITY.test(answer?.__type ?? '')) await memory?.write((identityId = undefined));
    throw new Error(`Cognito refused guest access (${answer?.message ?? `HTTP ${status}`}).`);
  }

  async function identity(): Promise<string> {
    const [pool, remembered] = (await memory?.read())?.split(' ') ?? [];
    if (pool === poolId && remembered) return remembered;
    const id = await ask('GetId', { IdentityPoolId: poolId }, 'IdentityId');
    await memory?.write(`${poolId} ${id}`);
    return id;
  }

  async function renew(): Promise<AwsCredentials> {
    identityId ??= await identity();
    return (credentials = await ask('GetCredentialsForIdentity', { IdentityId: identityId }, 'Credentials'));
  }

  // The device's clock may have been set since Cognito's was read. A renewal reads that again.
  function recoverFrom(message: string): boolean {
    const isBlamed = BAD_SIGNATURE.test(message);
    if (isBlamed) credentials = undefined;
    return isBlamed;
  }

  const authorize: Authorizer = async (url, body, isForSocket) => {
    const keys =
      credentials && credentials.Expiration * 1000 - now() > RENEW_EARLY_MS
        ? credentials
        : await (renewal ??= renew().finally(() => (renewal = undefined)));
    const headers = isForSocket ? SIGNED_FOR_SOCKET : { 'content-type': 'application/json' };
    return sign({ url, body, headers, region: apiRegion ?? poolRegion, time: now() }, keys);
  };
  return { authorize, recoverFrom };
}
