/** React Native has no `crypto` without a polyfill. An id must be unique, but need not be secret. */
export function randomId(): string {
  const bytes = new Uint8Array(16).map(() => Math.random() * 256);
  if (typeof crypto !== 'undefined') crypto.getRandomValues(bytes);
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
