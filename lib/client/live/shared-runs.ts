/**
 * Gives a function that runs the job, one run at a time. Whoever calls it during a run waits for the next, and all who
 * wait share that one. So attempts do not pile up behind a slow network.
 */
export function sharingRuns(job: () => Promise<void>): () => Promise<void> {
  let last: Promise<unknown> = Promise.resolve();
  let waiting: Promise<void> | undefined;
  return () => {
    if (waiting) return waiting;
    waiting = last.then(() => {
      waiting = undefined;
      return job();
    });
    last = waiting.catch(() => undefined);
    return waiting;
  };
}
