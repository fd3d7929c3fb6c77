// The library's GraphQL operations, and the rows that their answers stand for.
import type { Copy } from '../store/copy.js';
import type { Operation } from '../transport/ask.js';
import type { LibraryEdit } from './edits.js';
import { fromApiKind, toApiKind } from './items.js';
import { entryKey, likeKey, playlistKey } from './state.js';
import type { EntryFields, EntryRow, KeyedRow, PlaylistFields, Row } from './state.js';

const PLAYLIST = '{ id name description createdAt updatedAt }';
const ENTRY = '{ id playlistId trackId position addedAt }';
const LIKE = '{ kind itemId likedAt }';

type LikeId = { kind: string; itemId: string };

/** A page of `syncLibrary`. The answer to an edit is put in the same shape. */
export interface Changes {
  playlists?: PlaylistFields[];
  entries?: (EntryFields & { position: string })[];
  likes?: (LikeId & { likedAt: string })[];
  deletedPlaylistIds?: string[];
  removedEntryIds?: readonly string[];
  removedLikes?: LikeId[];
}

export type LibraryPage = Changes & { cursor: string; hasMore: boolean };

export const LIBRARY_CHANGED = 'subscription { onLibraryChanged { listenerId } }';

/** It selects ids only. Many entries name one track, and most tracks are on the device already. */
export function syncOperation(cursor: string | null): Operation {
  const query = `query SyncLibrary($cursor: String) { syncLibrary(cursor: $cursor) {
    playlists ${PLAYLIST} entries ${ENTRY} likes ${LIKE}
    deletedPlaylistIds removedEntryIds removedLikes { kind itemId } cursor hasMore
  } }`;
  return { query, variables: { cursor } };
}

/** Takes each argument as its GraphQL type and its value. */
function mutation(field: string, args: Record<string, [string, unknown]>, selection = ''): Operation {
  const entries = Object.entries(args);
  const declared = entries.map(([name, [type]]) => `$${name}: ${type}`).join(', ');
  const passed = entries.map(([name]) => `${name}: $${name}`).join(', ');
  const variables = Object.fromEntries(entries.map(([name, [, value]]) => [name, value]));
  return { query: `mutation (${declared}) { ${field}(${passed}) ${selection} }`, variables };
}

export function writeOperation(edit: LibraryEdit): Operation {
  switch (edit.action) {
    case 'createPlaylist':
    case 'updatePlaylist': {
      const type = edit.action === 'createPlaylist' ? 'CreatePlaylistInput!' : 'UpdatePlaylistInput!';
      return mutation(edit.action, { input: [type, { ...edit.values, id: edit.playlistId }] }, PLAYLIST);
    }
    case 'deletePlaylist':
      return mutation(edit.action, { id: ['ID!', edit.playlistId] });
    case 'addToPlaylist': {
      const { playlistId, entries, before } = edit;
      return mutation(edit.action, { input: ['AddToPlaylistInput!', { playlistId, entries, before }] }, ENTRY);
    }
    case 'moveEntry':
      return mutation('movePlaylistEntry', { id: ['ID!', edit.entryId], before: ['ID', edit.before] }, ENTRY);
    case 'removeEntries':
      return mutation('removeFromPlaylist', { ids: ['[ID!]!', edit.entryIds] });
    default: {
      const selection = edit.action === 'like' ? LIKE : '';
      const kind = toApiKind(edit.kind);
      return mutation(edit.action, { kind: ['ItemKind!', kind], ids: ['[ID!]!', [edit.itemId]] }, selection);
    }
  }
}

/** A null reply means that the playlist or the entry is gone. */
export function changesInReply(edit: LibraryEdit, reply: unknown): Changes {
  switch (edit.action) {
    case 'createPlaylist':
    case 'updatePlaylist':
      return reply ? { playlists: [reply as PlaylistFields] } : { deletedPlaylistIds: [edit.playlistId] };
    case 'deletePlaylist':
      return { deletedPlaylistIds: [edit.playlistId] };
    case 'addToPlaylist': {
      const entries = reply as EntryRow[];
      const removedEntryIds = edit.entries.map(({ id }) => id).filter((id) => !entries.some((kept) => kept.id === id));
      return { entries, removedEntryIds };
    }
    case 'moveEntry':
      return reply ? { entries: [reply as EntryRow] } : { removedEntryIds: [edit.entryId] };
    case 'removeEntries':
      return { removedEntryIds: edit.entryIds };
    case 'like':
      return { likes: reply as Changes['likes'] };
    default:
      return { removedLikes: [{ kind: toApiKind(edit.kind), itemId: edit.itemId }] };
  }
}

/** The rows to put into this copy. The removal of an entry or a like that it never held needs none. */
export function rowsFor(copy: Copy<Row>, changes: Changes): KeyedRow[] {
  const { playlists = [], entries = [], likes = [] } = changes;
  const { deletedPlaylistIds = [], removedEntryIds = [], removedLikes = [] } = changes;
  const rows: KeyedRow[] = [];
  for (const playlist of playlists) rows.push([playlistKey(playlist.id), { type: 'playlist', ...playlist }]);
  for (const id of deletedPlaylistIds) rows.push([playlistKey(id), { type: 'deleted playlist' }]);
  for (const entry of entries) rows.push([entryKey(entry.id), { type: 'entry', ...entry }]);
  for (const key of removedEntryIds.map(entryKey)) {
    const held = copy.find(key) as EntryRow | undefined;
    if (held) rows.push([key, { ...held, isRemoved: true }]);
  }
  for (const like of likes) {
    const kind = fromApiKind(like.kind);
    rows.push([likeKey(kind, like.itemId), { type: 'like', ...like, kind }]);
  }
  for (const { kind, itemId } of removedLikes) {
    const key = likeKey(fromApiKind(kind), itemId);
    if (copy.find(key)) rows.push([key, { type: 'removed like' }]);
  }
  return rows;
}
