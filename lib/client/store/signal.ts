/** Tells whoever listens that something has happened. */
export class Signal {
  private readonly listeners = new Set<() => void>();

  /** Returns a function that stops the listening. */
  listen(listener: () => void): () => void {
    const own = (): void => listener();
    this.listeners.add(own);
    return () => void this.listeners.delete(own);
  }

  /** Each listener runs in a task of its own, so that one which throws or edits cannot upset a change under way. */
  emit(): void {
    for (const listener of this.listeners)
      void Promise.resolve().then(() => this.listeners.has(listener) && listener());
  }
}
