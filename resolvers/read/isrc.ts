// What `getTracksByIsrc` asks of the search function, and what it answers.
import type { Item } from '../catalog/item.js';

export const MAX_TRACKS_BY_ISRC = 100;

/** The pipeline has read the lookup rows up to `afterId`, and `found` of them were of live tracks. */
export type IsrcRequest = { isrc: string; afterId: string; found: number };

export type IsrcAnswer = { tracks: Item[]; isTruncated: boolean };

export type IsrcStash = { stash: { isrc: string; isTruncated?: boolean } };
