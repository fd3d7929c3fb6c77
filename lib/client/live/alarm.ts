const FIRST_DELAY_MS = 500;

/** One timer for one action, with a delay that can grow from failure to failure. */
export class Alarm {
  private timer?: ReturnType<typeof setTimeout>;
  private dueAt = Infinity;
  private failures = 0;
  private isEnded = false;

  constructor(private readonly action: () => void) {}

  /** Replaces the time that was set before. */
  set(delayMs: number): void {
    clearTimeout(this.timer);
    if (this.isEnded) return;
    this.dueAt = Date.now() + delayMs;
    this.timer = setTimeout(() => {
      this.dueAt = Infinity;
      this.action();
    }, delayMs);
  }

  setUnlessSooner(delayMs: number): void {
    if (Date.now() + delayMs < this.dueAt) this.set(delayMs);
  }

  backOff(longestMs: number): void {
    // Partly random, so that clients which lost a server together do not return together.
    const delayMs = Math.min(longestMs, FIRST_DELAY_MS * 2 ** this.failures++) * (0.5 + Math.random() / 2);
    this.setUnlessSooner(delayMs);
  }

  forgetFailures(): void {
    this.failures = 0;
  }

  end(): void {
    clearTimeout(this.timer);
    this.isEnded = true;
  }
}
