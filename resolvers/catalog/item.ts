import type { Deletion } from '../generated/schema.js';

export type Kind = 'Artist' | 'Track';

export type Value = string | number;

/** Marks a field to remove. No stored text is empty, and APPSYNC_JS is reported not to tell null from missing. */
export const NO_VALUE = '';

/** A row of the artists or the tracks table. A tombstone has `deletedAt`, and lacks the content and the list keys. */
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
};

export function isLive(item: Item | null | undefined): item is Item & { deletedAt?: undefined } {
  return !!item && !item.deletedAt;
}

/** The field that an item is sorted and searched by. */
export function labelField(kind: Kind): string {
  return kind === 'Artist' ? 'name' : 'title';
}

export function labelOf(item: Item): string {
  return item[labelField(item.kind)] as string;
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

export function tableOf(kind: Kind, env: Record<string, string>): string {
  return (kind === 'Artist' ? env.ARTISTS_TABLE : env.TRACKS_TABLE) as string;
}
