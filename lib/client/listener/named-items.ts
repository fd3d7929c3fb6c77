// The catalog items that a library names. They are the only part of the catalog that a listener's device keeps.
import type { Copy } from '../store/copy.js';
import { askForData, type Send, type Values } from '../transport/ask.js';
import type { Action } from './edits.js';
import { SELECTIONS, type Kind, type Listed } from './items.js';
import { itemKey, playlistKey, type KeyedRow, type LibraryState, type Row } from './state.js';

/** As many as `getTracks` takes. */
export const ITEMS_PER_REQUEST = 100;

export function itemKeysIn(edit: Action): string[] {
  if (edit.action === 'addToPlaylist') return edit.entries.map(({ trackId }) => itemKey('Track', trackId));
  return edit.action === 'like' ? [itemKey(edit.kind, edit.itemId)] : [];
}

function isOfDeletedPlaylist(copy: Copy<Row>, row: Row): boolean {
  return row.type === 'entry' && copy.find(playlistKey(row.playlistId))?.type === 'deleted playlist';
}

export function namedItemKeys({ copy, pending }: LibraryState): Set<string> {
  const keys = new Set(pending.flatMap(itemKeysIn));
  for (const page of copy.pages) {
    for (const row of Object.values(page)) {
      if (row.type === 'like') keys.add(itemKey(row.kind, row.itemId));
      if (row.type === 'entry' && !row.isRemoved && !isOfDeletedPlaylist(copy, row))
        keys.add(itemKey('Track', row.trackId));
    }
  }
  return keys;
}

/** The copy without removed likes, the entries of deleted playlists, and the items that nothing names any more. */
export function tidied(state: LibraryState): Copy<Row> {
  const named = namedItemKeys(state);
  return state.copy.filter((row, key) =>
    row.type === 'item' ? named.has(key) : row.type !== 'removed like' && !isOfDeletedPlaylist(state.copy, row),
  );
}

/** Reads items of any kinds in one request. Only tracks can be asked for as a list, so each other item has a field. */
export async function fetchItems(send: Send, keys: string[]): Promise<KeyedRow[]> {
  const named = keys.map((key) => key.split(' ') as [Kind, string]);
  const trackIds = named.flatMap(([kind, id]) => (kind === 'Track' ? [id] : []));
  const fields = named.map(([kind, id], position) =>
    kind === 'Track' ? '' : `item${position}: get${kind}(id: ${JSON.stringify(id)}) { ${SELECTIONS[kind]} }`,
  );
  if (trackIds.length > 0) fields.push(`tracks: getTracks(ids: ${JSON.stringify(trackIds)}) { ${SELECTIONS.Track} }`);
  const data = await askForData<Values>(send, { query: `query Items { ${fields.join('')} }`, variables: {} });

  const fetchedAt = Date.now();
  return named.map(([kind, id], position) => {
    const item = kind === 'Track' ? (data.tracks as unknown[])[trackIds.indexOf(id)] : data[`item${position}`];
    return [itemKey(kind, id), { type: 'item', item: item as Listed | null, fetchedAt }];
  });
}
