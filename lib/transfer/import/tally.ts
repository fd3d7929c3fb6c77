import type { ArtistEntry, Remark, Source, TrackEntry } from './source.js';

interface Counts {
  added: number;
  present: number;
}

export interface Summary {
  tracks: Counts;
  /** `present` is counted only for a .jsonl export, where artists have rows of their own. */
  artists: Counts;
  /** Rows that equal an earlier row of the file. */
  repeated: number;
  refused: number;
}

export interface Listener {
  onRemark?: (remark: Remark) => void;
  /** Is told how many of the file's rows have an outcome. */
  onProgress?: (rowsDone: number) => void;
}

/** Gives each row of a file exactly one outcome. */
export class Tally {
  readonly summary: Summary = {
    tracks: { added: 0, present: 0 },
    artists: { added: 0, present: 0 },
    repeated: 0,
    refused: 0,
  };
  private rowsDone = 0;

  constructor(private readonly listener: Listener = {}) {}

  /** Accounts for the rows that are refused or repeated, and yields the others. */
  async *sift(source: Source): AsyncGenerator<ArtistEntry | TrackEntry> {
    const seen = { artist: new Set<string>(), track: new Set<string>() };
    for await (const entry of source.entries()) {
      if ('message' in entry) {
        if (entry.kind === 'refused') this.refuse(entry.place, entry.message);
        else this.warn(entry.place, entry.message);
      } else if (seen[entry.kind].has(entry.id)) {
        this.summary.repeated++;
        this.advance();
      } else {
        seen[entry.kind].add(entry.id);
        yield entry;
      }
    }
  }

  count({ kind }: ArtistEntry | TrackEntry, outcome: keyof Counts): void {
    this.summary[`${kind}s`][outcome]++;
    this.advance();
  }

  refuse(place: string, message: string): void {
    this.summary.refused++;
    this.listener.onRemark?.({ kind: 'refused', place, message });
    this.advance();
  }

  warn(place: string, message: string): void {
    this.listener.onRemark?.({ kind: 'warning', place, message });
  }

  private advance(): void {
    this.rowsDone++;
    this.listener.onProgress?.(this.rowsDone);
  }
}
