/** Runs a limited number of tasks at once, and starts no more after one has failed. */
export class Pool {
  private readonly running = new Set<Promise<void>>();
  private failure?: Error;

  constructor(private readonly size: number) {}

  /** Resolves once the task has started, which holds the reader back to the pace of the writes. */
  async start(task: () => Promise<void>): Promise<void> {
    while (this.running.size >= this.size) await Promise.race(this.running);
    if (this.failure) throw this.failure;
    const promise = task()
      .catch((error: Error) => void (this.failure ??= error))
      .finally(() => this.running.delete(promise));
    this.running.add(promise);
  }

  async settle(): Promise<void> {
    await Promise.all(this.running);
  }

  async finish(): Promise<void> {
    await this.settle();
    if (this.failure) throw this.failure;
  }
}
