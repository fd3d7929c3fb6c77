/** Hears the window's events, where there is a window. Returns a function that stops this. */
export function listenToWindow(listeners: Record<string, () => void>): () => void {
  const entries = typeof addEventListener === 'function' ? Object.entries(listeners) : [];
  for (const [event, listener] of entries) addEventListener(event, listener);
  return () => entries.splice(0).forEach(([event, listener]) => removeEventListener(event, listener));
}
