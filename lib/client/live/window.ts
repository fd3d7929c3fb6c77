/** The listeners for the moments after which a socket may be dead: a new network, and a return from the background. */
export function onReturn(listener: () => void): Record<string, () => void> {
  return { online: listener, visibilitychange: () => document.hidden || listener() };
}

/** Hears the window's events, where there is a window. Returns a function that stops this. */
export function listenToWindow(listeners: Record<string, () => void>): () => void {
  const entries = typeof addEventListener === 'function' ? Object.entries(listeners) : [];
  for (const [event, listener] of entries) addEventListener(event, listener);
  return () => entries.splice(0).forEach(([event, listener]) => removeEventListener(event, listener));
}
