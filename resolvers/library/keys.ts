// The keys of the Libraries table, which is partitioned by `listener`. They are part of the stored format.
//
//   rowKey       identifies a row: "P id" for a playlist, "E id" for an entry and "L kind id" for a like.
//   orderKey     sorts a live row within its list, whose prefix it starts with. A tombstone has none.
//   positionKey  is an entry's orderKey, which its tombstone keeps.
//   changeKey    is the time of the row's last change, a space and its rowKey.
//
// A space sorts before every character of an id, so no list's prefix is the start of another's.

/** Every row carries this as `format`. */
export const LIBRARY_FORMAT = 1;

/** The row that says when the library was last erased. It sorts after all others, and is in no index. */
export const ERASURE_KEY = 'erasure';

export const PLAYLISTS = 'P ';

export function entriesOf(playlistId: string): string {
  return `E ${playlistId} `;
}

export function likesOf(kind: string): string {
  return `L ${kind} `;
}

export function playlistKey(id: string): string {
  return `P ${id}`;
}

export function entryKey(id: string): string {
  return `E ${id}`;
}

export function likeKey(kind: string, itemId: string): string {
  return `L ${kind} ${itemId}`;
}
