import { useSyncExternalStore } from 'react';

/** A value outside React that any component can show. */
export class SharedState<Value> {
  private readonly changes = new Set<() => void>();

  constructor(public value: Value) {}

  set(value: Value): void {
    this.value = value;
    this.changes.forEach((notify) => notify());
  }

  readonly subscribe = (notify: () => void): (() => void) => {
    this.changes.add(notify);
    return () => this.changes.delete(notify);
  };
}

export const useShared = <Value>(state: SharedState<Value>): Value =>
  useSyncExternalStore(state.subscribe, () => state.value);

/** The line above the bar. */
export const notice = new SharedState('');
let timer: ReturnType<typeof setTimeout> | undefined;

export function tell(text: string): void {
  notice.set(text);
  clearTimeout(timer);
  timer = setTimeout(() => notice.set(''), 3000 + 60 * text.length);
}

export const tellFailure = (error: Error): void => tell(error.message);
