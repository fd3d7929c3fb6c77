import { useMemo, useSyncExternalStore } from 'react';

/** What `connect` or `connectListener` gives. */
interface Watchable {
  onChange(listener: () => void): () => void;
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);
}

/** By content, for arrays and plain objects. Unchanged items are the same objects, so this rarely goes deep. */
function areEqual(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (!isPlain(left) || !isPlain(right) || Array.isArray(left) !== Array.isArray(right)) return false;
  if (Array.isArray(left)) return left.length === right.length && left.every((item, at) => areEqual(item, right[at]));
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length && keys.every((key) => key in right && areEqual(left[key], right[key]))
  );
}

/** One component's selection. React needs the very same value until something has changed. */
class Selection<Client extends Watchable, Value> {
  private last?: { value: Value; select: unknown };
  private isStale = false;

  constructor(private readonly client: Client) {}

  readonly subscribe = (notify: () => void): (() => void) => {
    // A change may have come between the render and now.
    this.isStale = true;
    return this.client.onChange(() => {
      this.isStale = true;
      notify();
    });
  };

  read(select: (client: Client) => Value): Value {
    const { last } = this;
    if (last?.select === select && !this.isStale) return last.value;
    const value = select(this.client);
    this.isStale = false;
    this.last = { select, value: last && areEqual(last.value, value) ? last.value : value };
    return this.last.value;
  }
}

/**
 * What `select` reads from either client. The component renders again only when that changes. `select` may be written
 * inline, and may filter, sort or build objects.
 */
export function useCatalog<Client extends Watchable, Value>(client: Client, select: (client: Client) => Value): Value {
  const selection = useMemo(() => new Selection<Client, Value>(client), [client]);
  const read = (): Value => selection.read(select);
  return useSyncExternalStore(selection.subscribe, read, read);
}
