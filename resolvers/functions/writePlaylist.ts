// The one conditional write that creates, changes or deletes a playlist.
import { util, type DynamoDBUpdateItemRequest } from '@aws-appsync/utils';
import { fold } from '../catalog/fold.js';
import { cutForSortKey, END_OF_TEXT } from '../catalog/keys.js';
import { playlistKey, PLAYLISTS } from '../library/keys.js';
import type { PlaylistContext } from '../library/playlists.js';
import type { Row } from '../library/stash.js';
import { IS_LIVE, receiveUpdate, requestUpdate } from '../library/writes.js';
import type { Done } from '../read/stash.js';

const CONDITIONS = {
  create: 'attribute_not_exists(deletedAt)',
  update: IS_LIVE,
  // A tombstone passes too, so that a resent deletion starts the sweep again.
  delete: 'attribute_exists(rowKey)',
};

export function request(ctx: PlaylistContext): DynamoDBUpdateItemRequest {
  const { action, playlistId, values } = ctx.stash;
  const now = util.time.nowISO8601();
  const set: Record<string, string> = Object.assign({}, values);
  set[action === 'delete' ? 'deletedAt' : 'updatedAt'] = now;
  if (values.name) set.orderKey = PLAYLISTS + cutForSortKey(fold(values.name)) + END_OF_TEXT + playlistId;
  if (action === 'create') {
    set.type = 'playlist';
    set.id = playlistId;
    set.createdAt = now;
  }
  return requestUpdate(ctx.stash, {
    rowKey: playlistKey(playlistId),
    now,
    set,
    remove: action === 'delete' ? ['name', 'description', 'orderKey'] : [],
    // A live playlist has every attribute, even an empty description, so a resent create changes none.
    keepsStored: action === 'create' || (action === 'update' && Object.keys(values).length === 0),
    condition: CONDITIONS[action],
  });
}

export function response(ctx: PlaylistContext<unknown, Row>): Done {
  return receiveUpdate(ctx);
}
