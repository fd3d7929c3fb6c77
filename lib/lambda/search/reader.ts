// Holds one search to its budget. A read starts only when the most that it should cost is free, with its limit cut to
// fit, and is then charged what it did cost.
import type { Item, ItemKey } from '../../../resolvers/catalog/item.js';
import { MAX_BATCH_KEYS } from '../../../resolvers/catalog/limits.js';

/** Part of one partition, in key order. */
export interface Range {
  source: 'rows' | 'tracksOfArtist' | 'albumsOfArtist' | 'tracksOnAlbum' | 'tracksInGenre';
  partition: string;
  between?: [from: string, to: string];
  backward?: boolean;
}

export interface Page {
  items: Record<string, unknown>[];
  /** The sort key at which the limit ended the read. */
  stoppedAt?: string;
}

export interface Tables {
  query(range: Range, limit: number): Promise<Page & { units?: number }>;
  /** Consistent, and a unit for each key. */
  get(keys: ItemKey[]): Promise<{ items: Item[]; units?: number }>;
}

export interface Budget {
  calls: number;
  units: number;
}

/** The mean size that a read is assumed to stay under. Search rows are typically 190 bytes, and tracks 500. */
export const ROW_BYTES = 512;
const ITEM_BYTES = 2048;
/** An eventually consistent query is charged half a unit for each 4 KB that it has begun. */
const BYTES_PER_UNIT = 8192;
const SMALLEST_READ = 10;

export class Reader {
  private readonly running = new Set<Promise<unknown>>();

  constructor(
    private readonly tables: Tables,
    readonly left: Budget,
  ) {}

  /** Resolves to nothing if the budget is used up. */
  async query(range: Range, wanted: number): Promise<Page | undefined> {
    const perUnit = BYTES_PER_UNIT / (range.source === 'rows' ? ROW_BYTES : ITEM_BYTES);
    while (this.running.size > 0 && this.left.units < Math.ceil(wanted / perUnit)) await Promise.race(this.running);
    const limit = Math.min(wanted, Math.floor(this.left.units) * perUnit);
    if (this.left.calls < 1 || limit < SMALLEST_READ) return undefined;
    return this.charge(Math.ceil(limit / perUnit), this.tables.query(range, limit));
  }

  /** Reads as many of the first keys as the budget allows. */
  async get(keys: ItemKey[]): Promise<Item[]> {
    const affordable = keys.slice(0, Math.min(MAX_BATCH_KEYS, Math.max(0, Math.floor(this.left.units))));
    if (this.left.calls < 1 || affordable.length === 0) return [];
    return (await this.charge(affordable.length, this.tables.get(affordable))).items;
  }

  private charge<Result extends { units?: number }>(reserved: number, read: Promise<Result>): Promise<Result> {
    this.left.calls -= 1;
    this.left.units -= reserved;
    const charged = read.then((result) => {
      this.left.units += reserved - Math.max(0.5, result.units ?? reserved);
      this.running.delete(charged);
      return result;
    });
    this.running.add(charged);
    return charged;
  }
}
