import { type Kind, type Plural, pluralOf } from '../../../resolvers/catalog/kinds.js';
import { perList } from './fields.js';
import type { Remark, Source, Writable } from './source.js';

interface Counts {
  added: number;
  /** Counted only for items that have rows of their own. */
  present: number;
}

export interface Summary extends Record<Plural, Counts> {
  /** Rows that were merged into an earlier row of the file. */
  repeated: number;
  refused: number;
  /** Items that `update` filled in. */
  updated: Record<Plural, number>;
  /** Updated tracks that left an artist such as "A feat. B". */
  moved: number;
  /** Present tracks that `update` would have changed. */
  incomplete: number;
}

export interface Listener {
  onRemark?: (remark: Remark) => void;
  /** Is told how many of the file's rows have an outcome. */
  onProgress?: (rowsDone: number) => void;
}

/** Gives each row of a file exactly one outcome. */
export class Tally {
  readonly summary: Summary = {
    ...perList(() => ({ added: 0, present: 0 })),
    repeated: 0,
    refused: 0,
    updated: perList(() => 0),
    moved: 0,
    incomplete: 0,
  };
  private rowsDone = 0;

  constructor(private readonly listener: Listener = {}) {}

  /** Accounts for the rows that are refused or merged, and yields the others. */
  async *sift(source: Source): AsyncGenerator<Writable> {
    for await (const entry of source.entries()) {
      if ('message' in entry) this.remark(entry);
      else yield entry;
    }
  }

  count(kind: Kind, outcome: keyof Counts): void {
    this.summary[pluralOf(kind)][outcome]++;
    this.advance();
  }

  refuse(location: string, message: string): void {
    this.remark({ type: 'refused', location, message });
  }

  warn(location: string, message: string): void {
    this.remark({ type: 'warning', location, message });
  }

  /** For a row whose item is counted elsewhere. */
  advance(): void {
    this.rowsDone++;
    this.listener.onProgress?.(this.rowsDone);
  }

  private remark(remark: Remark): void {
    this.listener.onRemark?.(remark);
    if (remark.type === 'warning') return;
    this.summary[remark.type === 'merged' ? 'repeated' : 'refused']++;
    this.advance();
  }
}
