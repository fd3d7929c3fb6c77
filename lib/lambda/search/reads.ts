// The reads that one search has made, and how far each got, so that no range is read twice.
import type { Name } from '../../search/name.js';
import type { Range } from './reader.js';

/** A read that may be worth making. */
export interface Probe extends Range {
  limit: number;
  /** Set when it reads the ids of the tracks that feature this artist. */
  featured?: Name;
}

export const LAST_CHARACTER = '\u{10FFFF}';

export function reversed(word: string): string {
  return [...word].reverse().join('');
}

function keyOf({ source, partition, between, backward }: Range): string {
  return JSON.stringify([source, partition, between, backward]);
}

function boundsOf({ between }: Range): [string, string] {
  return between ?? ['', LAST_CHARACTER];
}

export class Reads {
  private readonly made = new Map<string, { probe: Probe; isWhole?: boolean; stoppedAt?: string }>();

  get hasBegun(): boolean {
    return this.made.size > 0;
  }

  /** Notes the probe, and returns whether it may find anything new. */
  claim(probe: Probe): boolean {
    if (this.made.has(keyOf(probe)) || this.hasRead(probe)) return false;
    this.made.set(keyOf(probe), { probe });
    return true;
  }

  finish(probe: Probe, stoppedAt: string | undefined): void {
    this.made.set(keyOf(probe), { probe, isWhole: stoppedAt === undefined, stoppedAt });
  }

  wasCutShort(probe: Probe): boolean {
    return this.made.get(keyOf(probe))?.stoppedAt !== undefined;
  }

  /** The remainder of each read that its limit ended. */
  remainders(): Probe[] {
    return [...this.made.values()].flatMap(({ probe, stoppedAt }): Probe[] => {
      if (stoppedAt === undefined) return [];
      const [from, to] = boundsOf(probe);
      return [{ ...probe, between: probe.backward ? [from, stoppedAt] : [stoppedAt, to] }];
    });
  }

  /** Whether a finished read held all of this range. Its bounds are compared as prefixes, which order alike everywhere. */
  private hasRead(range: Range): boolean {
    return [...this.made.values()].some(({ probe, isWhole }) => {
      const [from, to] = boundsOf(probe);
      const holds = to === from + LAST_CHARACTER && boundsOf(range).every((bound) => bound.startsWith(from));
      return isWhole && holds && probe.source === range.source && probe.partition === range.partition;
    });
  }
}
