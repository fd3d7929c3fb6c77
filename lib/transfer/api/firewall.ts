import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiResponse } from '../../client/transport/protocol.js';

/**
 * About 15 minutes. AWS WAF counts an address's requests over five minutes, and the lowest limit is ten,
 * so these tries are too few to prolong a block.
 */
const DEFAULT_WAITS_MS = [5, 10, 20, 40, ...Array<number>(14).fill(60)].map((seconds) => seconds * 1000);

const BLOCKED = 'A firewall is blocking requests from this address (HTTP 403), as the rateLimit option does.';

/** Bad credentials get HTTP 403 too, but with an error type or a message that says so. */
function isBlocked({ status, errors: [error] = [] }: ApiResponse<unknown>): boolean {
  if (status !== 403) return false;
  return error?.errorType
    ? error.errorType.startsWith('WAF')
    : !/token|signature|credential/i.test(error?.message ?? '');
}

/** Outwaits a rate limit. During a block one request tries again now and then, and the others wait for it. */
export class Firewall {
  private block?: Promise<unknown>;

  constructor(
    private readonly waitsMs = DEFAULT_WAITS_MS,
    private readonly onBlocked?: (message: string) => void,
  ) {}

  async pass<Data>(send: () => Promise<ApiResponse<Data>>): Promise<ApiResponse<Data>> {
    for (;;) {
      while (this.block) await this.block;
      const response = await send();
      if (!isBlocked(response)) return response;
      if (!this.block) return (this.block = this.outwait(send).finally(() => (this.block = undefined)));
    }
  }

  private async outwait<Data>(send: () => Promise<ApiResponse<Data>>): Promise<ApiResponse<Data>> {
    this.onBlocked?.(`${BLOCKED} Waiting for the block to lift, which takes about five minutes.`);
    for (const wait of this.waitsMs) {
      await sleep(wait);
      const response = await send();
      if (!isBlocked(response)) return response;
    }
    const minutes = Math.round(this.waitsMs.reduce((sum, wait) => sum + wait, 0) / 60_000);
    throw new Error(
      `${BLOCKED} It has not lifted in ${minutes} minutes. Raise rateLimit, or check the other rules of the web ACL.`,
    );
  }
}
