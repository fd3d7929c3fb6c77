/** Runs one job at a time. Callers share a run that has not begun yet, so attempts do not pile up behind a slow network. */
export function lane(job: () => Promise<void>): () => Promise<void> {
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
