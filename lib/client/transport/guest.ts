import { post, type HttpOptions } from './http.js';
import { parseObject, SIGNED_FOR_SOCKET, withHeaders, type Authorizer } from './protocol.js';
import { sign, type AwsCredentials } from './sigv4.js';

interface CognitoAnswer {
  IdentityId?: string;
  /** `Expiration` is in seconds. */
  Credentials?: AwsCredentials & { Expiration: number };
  message?: string;
}

const RENEW_EARLY_MS = 5 * 60_000;

/** Signs as a guest of a Cognito identity pool. The identity and its hourly credentials are kept in memory only. */
export function asGuest(poolId: string, apiRegion: string | undefined, options: HttpOptions): Authorizer {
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
    // The identity may have been deleted.
    identityId = undefined;
    throw new Error(`Cognito refused guest access (${answer?.message ?? `HTTP ${status}`}).`);
  }

  async function renew(): Promise<AwsCredentials> {
    identityId ??= await ask('GetId', { IdentityPoolId: poolId }, 'IdentityId');
    return (credentials = await ask('GetCredentialsForIdentity', { IdentityId: identityId }, 'Credentials'));
  }

  return async (url, body, isForSocket) => {
    const keys =
      credentials && credentials.Expiration * 1000 - now() > RENEW_EARLY_MS
        ? credentials
        : await (renewal ??= renew().finally(() => (renewal = undefined)));
    const headers = isForSocket ? SIGNED_FOR_SOCKET : { 'content-type': 'application/json' };
    return sign({ url, body, headers, region: apiRegion ?? poolRegion, time: now() }, keys);
  };
}
