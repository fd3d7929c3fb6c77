// A position is text, and a playlist's entries sort by it, so that an insert or a move rewrites no other entry.
//
// One call's entries form a run. Each gets the run's stem, its tag and a seat: "V" "3fa85f64" "1". The stem falls
// between the neighbours' positions, and is never the start of the upper one, so whatever follows it stays between
// them. The tag is random, which keeps apart two parallel calls that chose one stem. The seat numbers the entry in its
// call, and is never "0", so there is always room below a position.
//
// A stem halves the gap, which takes a character more for every five or six inserts. But inserts that keep going one
// way, as appends do, soon reach digits that are all "z" or all "0". After n of those, the next n + 1 digits count by
// one instead, so the length grows only with the logarithm of the number of inserts.

const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

/** With a playlist's id, this fits a sort key's 1,024 bytes. */
export const MAX_POSITION_LENGTH = 800;

/** Positions are compared as text, and this sorts after them all. */
export const AFTER_ALL_POSITIONS = '~';

/** -1 past the end of the text. */
function digitAt(text: string, index: number): number {
  return index < text.length ? DIGITS.indexOf(text.charAt(index)) : -1;
}

function halfway(low: number, high: number): string {
  return DIGITS.charAt(Math.floor((low + high) / 2));
}

/** A stem above the text, for a step of 1, or below it, for a step of -1. */
function beyond(text: string, step: number): string {
  const extreme = step > 0 ? 'z' : '0';
  const spent = text.length - text.replace('^' + extreme + '+', '').length;
  if (spent < 1) return halfway(digitAt(text, 0), step > 0 ? DIGITS.length + 1 : 0);
  if (spent >= text.length) return text + halfway(0, DIGITS.length);
  // Dropping the digits that cannot go further is the counter's carry.
  const counter = text.slice(0, Math.min(text.length, spent * 2 + 1)).replace(extreme + '+$', '');
  const last = counter.length - 1;
  return counter.slice(0, last) + DIGITS.charAt(digitAt(counter, last) + step);
}

/** A binary search, since APPSYNC_JS has no loop over characters. */
function sharedLength(lower: string, upper: string): number {
  let length = 0;
  for (const step of [512, 256, 128, 64, 32, 16, 8, 4, 2, 1]) {
    if (length + step <= lower.length && upper.startsWith(lower.slice(0, length + step))) length += step;
  }
  return length;
}

/** Takes the neighbours' positions, with '' where there is none. */
export function stemBetween(lower: string, upper: string): string {
  if (!upper) return beyond(lower, 1);
  const shared = sharedLength(lower, upper);
  if (shared >= lower.length) return lower + beyond(upper.slice(shared), -1);
  const low = digitAt(lower, shared);
  const high = digitAt(upper, shared);
  if (high - low > 1) return lower.slice(0, shared) + halfway(low, high);
  return lower.slice(0, shared + 1) + beyond(lower.slice(shared + 1), 1);
}

/** The digit for a call's entry, counted from 0. */
export function seatOf(index: number): string {
  return DIGITS.charAt(index + 1);
}
