import { expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { connect } from '../../lib/client/index.js';
import { useCatalog } from '../support/catalog.js';
import { addQueen, stored, write } from './support.js';

const catalog = useCatalog();

it('syncs, sends and hears by itself', async () => {
  await addQueen(catalog);
  const config = { data: { url: catalog.outputs.GraphqlUrl, api_key: catalog.outputs.ApiKey } };
  const client = await connect(config, { token: async () => catalog.outputs.EditorToken, WebSocket });
  onTestFinished(() => client.close());
  await vi.waitUntil(() => client.status().connected && client.status().syncedAt, 20_000);
  await write(catalog, 'createAlbum', { id: 'innuendo', title: 'Innuendo', artistId: 'queen' });
  await vi.waitUntil(() => client.album('innuendo'), 20_000);
  await client.updateTrack('innuendo', { albumId: 'innuendo' });
  await vi.waitUntil(() => client.pending().length === 0, 20_000);
  expect(client.albumTracks('innuendo')).toEqual([await stored(catalog, 'Track', 'innuendo')]);
});
