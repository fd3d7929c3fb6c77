import type { Send } from '../api.js';
import type { HttpClient } from '../transport/http.js';
import { Unreachable } from '../transport/protocol.js';

// A write is small and safe to resend, so its first attempt is not given the whole timeout.
const FIRST_PATIENCE_MS = 8000;

/** Requests go one at a time, so one that was sent into a dead network would hold up the rest until it timed out. */
export class Requests {
  private giveUp?: () => void;
  private startedAt = 0;
  private wasWriteSlow = false;

  constructor(private readonly http: HttpClient) {}

  readonly send: Send = (query, variables) =>
    new Promise((resolve, reject) => {
      const isWrite = query.startsWith('mutation');
      const giveUp = (): void => reject(new Unreachable('The request got no answer.'));
      const timeOut = (): void => {
        this.wasWriteSlow = true;
        giveUp();
      };
      const timer = isWrite && !this.wasWriteSlow ? setTimeout(timeOut, FIRST_PATIENCE_MS) : undefined;
      if (isWrite) this.wasWriteSlow = false;
      [this.giveUp, this.startedAt] = [giveUp, Date.now()];
      this.http
        .send(query, variables)
        .finally(() => clearTimeout(timer))
        .then(resolve, reject);
    });

  /** Stops waiting for the request that is under way, if it began before this time. */
  abandon(before = Infinity): void {
    if (this.startedAt < before) this.giveUp?.();
  }
}
