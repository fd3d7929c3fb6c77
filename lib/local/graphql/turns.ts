import { setImmediate } from 'node:timers/promises';
import { Slots } from '../slots.js';

const TURN_MS = 5;
const MAX_OPEN_RESOLVERS = 10;

/**
 * One request's share of the server's only thread. graphql-js would run a request to its end in one go, so the executor
 * asks here before each resolver and each item of a list, and other requests are served between the turns.
 */
export class Turns {
  private readonly slots = new Slots(MAX_OPEN_RESOLVERS);
  // Sets, because they keep their order and an array's `shift` is slow when it is long.
  private readonly waiting = new Set<() => void>();
  private readonly waitingLast = new Set<() => void>();
  private endsAt = performance.now() + TURN_MS;
  private isServing = false;

  get isOver(): boolean {
    return performance.now() > this.endsAt;
  }

  next(): Promise<void> {
    return this.join(this.waiting);
  }

  /** Resolves when the request has nothing else to do but wait for data sources. */
  last(): Promise<void> {
    return this.join(this.waitingLast);
  }

  /** Only a few resolvers read at once, and only when the earlier results are dealt with. That bounds the memory. */
  admit<Result>(read: () => Promise<Result>): Promise<Result> {
    return this.slots.use(() => (this.waiting.size > 0 || this.isOver ? this.next().then(read) : read()));
  }

  private join(queue: Set<() => void>): Promise<void> {
    if (!this.isServing) void this.serve();
    return new Promise((resolve) => queue.add(resolve));
  }

  private async serve(): Promise<void> {
    this.isServing = true;
    do {
      await setImmediate();
      this.endsAt = performance.now() + TURN_MS;
      for (const queue of [this.waiting, this.waitingLast]) {
        for (const resume of queue) {
          if (this.isOver || (queue === this.waitingLast && this.waiting.size > 0)) break;
          queue.delete(resume);
          resume();
          // Comes after all the promise callbacks that `resume` sets off.
          await new Promise((resolve) => process.nextTick(resolve));
        }
      }
    } while (this.waiting.size + this.waitingLast.size > 0);
    this.isServing = false;
  }
}
