export type Write = { type: 'put'; key: string; value: unknown } | { type: 'del'; key: string };

/**
 * dynalite writes an item and each of its index rows separately, and handing each to a thread costs more than writing it.
 * This gathers the writes that arrive while a batch is under way into the next one. Each resolves once it is stored.
 */
export function batchedWrites(store: (writes: Write[]) => Promise<void>): (write: Write) => Promise<void> {
  let gathering: { writes: Write[]; stored: Promise<void> } | undefined;
  let previous: Promise<unknown> = Promise.resolve();
  return (write) => {
    if (!gathering) {
      const writes: Write[] = [];
      const stored = previous.then(() => {
        gathering = undefined;
        return store(writes);
      });
      previous = Promise.allSettled([stored]);
      gathering = { writes, stored };
    }
    gathering.writes.push(write);
    return gathering.stored;
  };
}
