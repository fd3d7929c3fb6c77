// Taking turns within one JavaScript realm.

type Turn = { started: Promise<unknown>; ended: Promise<unknown> };

const lastInLine = new Map<unknown, Turn>();

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function endOf({ ended }: Turn, patienceMs?: number): Promise<unknown> {
  if (!patienceMs || typeof setTimeout === 'undefined') return ended;
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, patienceMs);
    void ended.then(() => resolve(clearTimeout(timer)));
  });
}

/** Runs the work after all earlier work with this key, or once the work before it has run for `patienceMs`. */
export function inTurn<Result>(key: unknown, work: () => Promise<Result>, patienceMs?: number): Promise<Result> {
  const before = lastInLine.get(key);
  const started = before ? before.started.then(() => endOf(before, patienceMs)) : Promise.resolve();
  const result = started.then(work);
  const leave = (): boolean => lastInLine.get(key) === turn && lastInLine.delete(key);
  const turn: Turn = { started, ended: result.then(leave, leave) };
  lastInLine.set(key, turn);
  return result;
}
