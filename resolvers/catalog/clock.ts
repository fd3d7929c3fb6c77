import { util } from '@aws-appsync/utils';

// A request ends within 30 seconds and an index lags by under a minute. The rest is for clock skew.
const SETTLING_MS = 120000;

/** Every write stamped before this time has ended, and shows in every index. */
export function settledTime(): string {
  return util.time.epochMilliSecondsToISO8601(util.time.nowEpochMilliSeconds() - SETTLING_MS);
}
