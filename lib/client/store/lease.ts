// A page that is served over plain HTTP has no Web Locks. Its tabs then agree through the store itself, by Fischer's
// method: write a claim, wait for longer than a write takes to reach other tabs, and go on if the claim still stands.
import type { KeyValueStore } from './key-value-store.js';
import { randomId } from './random-id.js';
import { pause } from './turns.js';

const SETTLING_MS = 100;
// Frees the lease of a tab that was closed. A hidden tab's timers may be a second late.
const EXPIRY_MS = 5000;

/** Resolves to false if the store has no room for a claim. The work must run all the same, to make room. */
async function claim(store: KeyValueStore, key: string): Promise<boolean> {
  for (;;) {
    const claimedAt = parseInt((await store.getItem(key)) ?? '0');
    const mine = Math.abs(Date.now() - claimedAt) < EXPIRY_MS ? undefined : `${Date.now()} ${randomId()}`;
    try {
      if (mine) await store.setItem(key, mine);
    } catch {
      return false;
    }
    await pause(mine ? SETTLING_MS : Math.random() * SETTLING_MS);
    if (mine && (await store.getItem(key)) === mine) return true;
  }
}

export async function withLease<Result>(
  store: KeyValueStore,
  key: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const isClaimed = await claim(store, key);
  try {
    return await work();
  } finally {
    try {
      if (isClaimed) await store.removeItem(key);
    } catch {
      // It expires.
    }
  }
}
