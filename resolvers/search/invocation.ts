// What the resolvers ask of the search function, and what it answers.
import type { Item } from '../catalog/item.js';
import type { Kind } from '../catalog/kinds.js';
import type { Genre } from '../generated/schema.js';

export type SearchRequest = {
  /** Folded. */
  text: string;
  /** The same, with its signs spelt out, where that differs. */
  spelt?: string;
  kinds: Kind[];
  limit: number;
  /** What the first stage has read, which counts toward the search's budget. */
  rowsRead: number;
  itemsRead: number;
};

/** Live items, the best first, and those of their artists that were read. */
export type SearchAnswer = { items: Item[]; artists: Item[] };

/** Answered with a spelling of each genre that a track has. */
export type GenresRequest = { genreKeys: string[] };

export type GenresStash = { stash: GenresRequest & { genres?: Genre[] } };
