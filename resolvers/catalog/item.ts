import type { Deletion } from '../generated/schema.js';
import { KINDS, type Kind } from './kinds.js';

export type Value = string | number | boolean | string[];

/** Marks a field to remove. No stored text is empty, and APPSYNC_JS is reported not to tell null from missing. */
export const NO_VALUE = '';

/** Items of different kinds may have the same id. */
export type ItemKey = { kind: Kind; id: string };

/** A row of a kind's table. A tombstone has `deletedAt`, and lacks the content and the list keys. */
export type Item = {
  [field: string]: unknown;
  kind: Kind;
  id: string;
  version: number;
  createdAt: string;
  updatedAt: string;
  deletedAt?: string;
  artistId?: string;
  changeKey: string;
  /** Identifies the last write, so that a write whose reply was lost can tell that it took effect. */
  stamp: string;
  /** The stamp of the write that set the name or title; the item's search rows carry it. */
  searchStamp?: string;
  /** The stamps of the last writes that put a track under an artist, the latest first. */
  placements?: string;
};

export function isLive(item: Item | null | undefined): item is Item & { deletedAt?: undefined } {
  return !!item && !item.deletedAt;
}

export function labelField(kind: Kind): string {
  return KINDS[kind].label;
}

export function labelOf(item: Item): string {
  return item[KINDS[item.kind].label] as string;
}

/** The ids in a reference field, which holds none, one or a list. */
export function idsIn(value: unknown): string[] {
  if (!value) return [];
  return typeof value === 'string' ? [value] : (value as string[]);
}

export function toDeletion(tombstone: Item): Deletion {
  return {
    id: tombstone.id,
    artistId: tombstone.artistId ?? tombstone.id,
    version: tombstone.version,
    deletedAt: tombstone.updatedAt,
  };
}

/** AppSync needs `__typename` on every value of an interface or a union. */
export function withTypename(item: Item): Item {
  return { ...item, __typename: item.kind };
}
