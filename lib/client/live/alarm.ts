const FIRST_DELAY_MS = 500;

/** One timer for one action, with a delay that can grow from failure to failure. */
export class Alarm {
  private timer?: ReturnType<typeof setTimeout>;
  private failures = 0;
  private isEnded = false;

  constructor(private readonly action: () => void) {}

  /** Replaces the time that was set before. */
  set(delayMs: number): void {
    this.cancel();
    if (!this.isEnded) this.timer = setTimeout(this.action, delayMs);
  }

  /** The delay is partly random, so that clients which lost a server together do not return together. */
  backOff(longestMs: number): void {
    this.set(Math.min(longestMs, FIRST_DELAY_MS * 2 ** this.failures++) * (0.5 + Math.random() / 2));
  }

  forgetFailures(): void {
    this.failures = 0;
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  end(): void {
    this.cancel();
    this.isEnded = true;
  }
}
