import type { Send } from '../transport/ask.js';
import type { HttpClient } from '../transport/http.js';
import { Unreachable } from '../transport/protocol.js';

const PATIENCE_MS = 8000;

/** The request was given up for a fresh attempt, so its failure says nothing about the network. */
export class Abandoned extends Unreachable {}

/** Requests go one at a time, so one that was sent into a dead network would hold up the rest until it timed out. */
export class Requests {
  private last?: { startedAt: number; reject: (error: Error) => void };
  /** The network may be merely slow, so the whole timeout then applies until a request is quick again. */
  private isSlow = false;

  constructor(
    private readonly http: HttpClient,
    /** While edits wait, a request gets less time. */
    private readonly hasEdits: () => boolean,
  ) {}

  readonly send: Send = async (query, variables) => {
    const startedAt = Date.now();
    let timer: ReturnType<typeof setInterval> | undefined;
    try {
      const reply = await new Promise((resolve, reject) => {
        this.last = { startedAt, reject };
        timer = setInterval(() => {
          if (this.isSlow || !this.hasEdits()) return;
          this.isSlow = true;
          reject(new Unreachable('The request got no answer.'));
        }, PATIENCE_MS);
        this.http.send(query, variables).then(resolve, reject);
      });
      this.isSlow = Date.now() - startedAt >= PATIENCE_MS;
      return reply;
    } finally {
      clearInterval(timer);
    }
  };

  /** Resolves if anything answers. It waits for no other request. */
  async probe(): Promise<void> {
    await this.http.send('query Probe { __typename }');
  }

  /** Stops waiting for the request that is under way, if it began before this time. */
  abandon(before: number): void {
    if (this.last && this.last.startedAt < before) this.last.reject(new Abandoned('The network changed.'));
  }
}
