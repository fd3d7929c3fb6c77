// Each tab reads `localStorage` from a cache of its own, which another tab's write reaches a little later. So a tab
// can hold the lock and still read the root that was just replaced. Locks themselves have no such delay: a writer holds
// one more for a moment, named after the root that it wrote, and the next tab waits until it reads that root.
import { pause } from './turns.js';

const STANDS_MS = 2000;
const POLL_MS = 5;
// The root starts with a stamp of its own.
const SIGNATURE_LENGTH = 80;

export class WriteFence {
  private releaseMark?: () => void;
  private readonly prefix: string;

  constructor(
    private readonly locks: LockManager,
    label: string,
    private readonly readRoot: () => Promise<string | null | undefined>,
  ) {
    this.prefix = `${label} wrote\n`;
  }

  /** Call it with the store's lock held. */
  async around<Result>(work: () => Promise<Result>): Promise<Result> {
    const deadline = Date.now() + STANDS_MS;
    let last = await this.lastMark();
    let before = await this.signature();
    while (last && last.signature !== before && Date.now() < deadline) {
      await pause(POLL_MS);
      [last, before] = [await this.lastMark(), await this.signature()];
    }
    const result = await work();
    const after = await this.signature().catch(() => before);
    if (after !== before) await this.mark((last?.order ?? 0) + 1, after);
    return result;
  }

  /** Lets go of this tab's last mark. */
  lift(): void {
    this.releaseMark?.();
  }

  private async signature(): Promise<string> {
    return ((await this.readRoot()) ?? '').slice(0, SIGNATURE_LENGTH);
  }

  private async lastMark(): Promise<{ order: number; signature?: string } | undefined> {
    const { held = [] } = await this.locks.query();
    return held
      .flatMap(({ name = '' }) => (name.startsWith(this.prefix) ? [name.slice(this.prefix.length).split('\n')] : []))
      .map(([order, signature]) => ({ order: Number(order), signature }))
      .sort((left, right) => right.order - left.order)[0];
  }

  private mark(order: number, signature: string): Promise<unknown> {
    this.lift();
    return new Promise((isHeld) => {
      const hold = (): Promise<void> =>
        new Promise((release) => {
          const timer = setTimeout(release, STANDS_MS);
          this.releaseMark = () => release(clearTimeout(timer));
          isHeld(undefined);
        });
      this.locks.request(`${this.prefix}${order}\n${signature}`, { mode: 'shared' }, hold).catch(isHeld);
    });
  }
}
