import { Expiration } from 'aws-cdk-lib';
import type { ApiKeyConfig } from 'aws-cdk-lib/aws-appsync';
import { generationId } from './generation.js';

const DAY_MS = 86_400_000;
// AppSync takes 1 to 365 days. A day at each end covers its rounding, clock skew and a slow deployment.
const [MIN_DAYS, MAX_DAYS] = [2, 364];

/** Ten to eleven months ahead. The date moves once a month, so any deployment renews the key and most change nothing. */
function renewalDate(now: Date): Date {
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 11, 1));
}

export function apiKeyConfig(expires: Date | undefined, generation?: number): ApiKeyConfig {
  const now = new Date();
  const date = expires ?? renewalDate(now);
  const days = (date.getTime() - now.getTime()) / DAY_MS;
  if (!(days >= MIN_DAYS && days <= MAX_DAYS)) {
    throw new Error(
      `apiKeyExpires is ${date.toJSON() ?? 'not a date'}, but must be ${MIN_DAYS} to ${MAX_DAYS} days ahead. ` +
        'Choose such a date, or leave it out and each deployment renews the key.',
    );
  }
  // The name is the key's construct id.
  const name = generationId('apiKeyGeneration', generation);
  return { name, description: 'Reads and subscribes', expires: Expiration.atDate(date) };
}
