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
  /** Rows that are no music, such as podcast episodes. */
  skipped: number;
  /** Items that `update` filled in. */
  updated: Record<Plural, number>;
  /** Updated tracks that left an artist such as "A feat. B". */
  moved: number;
  /** Present tracks that `update` would have changed. */
  incomplete: number;
  /** What `regroup` did. It spares the tracks that someone has edited, or whose album or artist someone has. */
  regrouped?: { tracks: number; spared: number; deletedAlbums: number; deletedArtists: number };
  /** What the listener's library gained. */
  library?: Record<'playlists' | 'entries' | 'likes', Counts>;
}

export interface Observer {
  onRemark?: (remark: Remark) => void;
  /** Is told how many of the file's rows have an outcome. */
  onProgress?: (rowsDone: number) => void;
  /** Is told which item a row is in the catalog. */
  onStored?: (location: string, kind: Kind, id: string) => void;
  /** Is told of each change that `regroup` makes, in a sentence. */
  onRegrouped?: (change: string) => void;
}

/** Gives each row of a file exactly one outcome. */
export class Tally {
  readonly summary: Summary = {
    ...perList(() => ({ added: 0, present: 0 })),
    repeated: 0,
    refused: 0,
    skipped: 0,
    updated: perList(() => 0),
    moved: 0,
    incomplete: 0,
  };
  private rowsDone = 0;

  constructor(readonly observer: Observer = {}) {}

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
    this.observer.onProgress?.(this.rowsDone);
  }

  private remark(remark: Remark): void {
    this.observer.onRemark?.(remark);
    if (remark.type === 'warning' || remark.type === 'unlisted') return;
    this.summary[remark.type === 'merged' ? 'repeated' : remark.type]++;
    this.advance();
  }
}
