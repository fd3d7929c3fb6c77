import { beforeEach, describe, expect, it, vi } from 'vitest';
import { OfflineCatalog } from '../../lib/client/index.js';
import { MemoryStore, noNetwork, row } from './support.js';

const track = (values: object) => row('Track', { id: 'sos', artistId: 'abba', title: 'SOS', duration: 202, ...values });
let store: MemoryStore;
let client: OfflineCatalog;

beforeEach(async () => {
  store = new MemoryStore();
  client = await OfflineCatalog.open({ send: noNetwork, store });
  await client.receive({ onArtistCreated: row('Artist', { id: 'abba', name: 'ABBA' }) });
  await client.receive({ onTrackCreated: track({}) });
});

describe('an edit', () => {
  it('shows before its promise resolves, and counts among the tracks of its artist', async () => {
    const created = client.createTrack({ artistId: 'abba', title: 'Fernando', duration: 254 });
    expect(client.tracks('abba')[1]).toMatchObject({ title: 'Fernando', genre: null, version: 0 });
    expect(client.artist('abba')?.trackCount).toBe(2);
    await client.deleteTrack(await created);
    expect(client.artist('abba')?.trackCount).toBe(1);
  });

  it('keeps a field given as undefined, and clears one given as null', async () => {
    await client.updateTrack('sos', { genre: 'Pop', album: 'ABBA' });
    await client.updateTrack('sos', { genre: undefined, album: null });
    expect(client.track('sos')).toMatchObject({ genre: 'Pop', album: null });
  });

  it.each<[string, string, () => Promise<unknown>]>([
    ['an unknown item', 'NotFound', () => client.updateTrack('abba', { title: 'ABBA' })],
    ['a missing artist', 'NotFound', () => client.createTrack({ artistId: 'queen', title: 'Bijou', duration: 0 })],
    ['a taken id', 'Conflict', () => client.createArtist({ id: 'abba', name: 'ABBA' })],
    ['an artist who has tracks', 'Conflict', () => client.deleteArtist('abba')],
    ['a move to a missing artist', 'NotFound', () => client.updateTrack('sos', { artistId: 'queen' })],
    ['a field of the API’s own', 'BadRequest', () => client.updateTrack('sos', { version: 7 } as object)],
    ['more text than a request holds', 'BadRequest', () => client.updateArtist('abba', { bio: 'a'.repeat(2e6) })],
    ['an unknown refusal', 'NotFound', () => client.retry('none')],
  ])('of %s is rejected with %s, and not queued', async (_, errorType, edit) => {
    await expect(edit()).rejects.toMatchObject({ name: 'CatalogError', errorType });
    expect(client.pending()).toEqual([]);
  });
});

describe('an event', () => {
  it('loses to a higher version, and shows beneath a pending edit', async () => {
    await client.updateTrack('sos', { genre: 'Pop' });
    await client.receive({ onTrackUpdated: track({ version: 3, title: 'S.O.S.' }) });
    await client.receive({ onTrackUpdated: track({ version: 2, title: 'Sos' }) });
    expect(client.track('sos')).toMatchObject({ version: 3, title: 'S.O.S.', genre: 'Pop' });
  });

  it('brings a deleted item back only with a version above the deletion, even after a restart', async () => {
    await client.receive({ onTrackDeleted: { id: 'sos', version: 3, deletedAt: '2026-01-01T00:00:00.000Z' } });
    client = await OfflineCatalog.open({ send: noNetwork, store });
    await client.receive({ onTrackUpdated: track({ version: 2 }) });
    expect(client.tracks()).toEqual([]);
    await client.receive({ onTrackCreated: track({ version: 4 }) });
    expect(client.tracks()).toHaveLength(1);
  });

  it('is rejected when its selection lacks a field', async () => {
    await expect(client.receive({ onTrackUpdated: { id: 'sos', version: 2 } })).rejects.toThrow('without title');
  });

  it('that brings nothing new writes nothing, tells no listener and leaves the same lists', async () => {
    const [listener, tracks] = [vi.fn(), client.tracks()];
    client.onChange(listener);
    store.written = [];
    for (const data of [{ onTrackCreated: track({}) }, { onTrackCreated: null }, undefined]) await client.receive(data);
    expect([store.written, listener.mock.calls]).toEqual([[], []]);
    expect(client.tracks()).toBe(tracks);
  });
});

it('tells a listener of each change until it is stopped', async () => {
  const titles: unknown[] = [];
  const stop = client.onChange(() => titles.push(client.track('sos')?.title));
  await client.receive({ onTrackUpdated: track({ version: 2, title: 'Sos' }) });
  await client.updateTrack('sos', { title: 'S.O.S.' });
  stop();
  await client.deleteTrack('sos');
  expect(titles).toEqual(['Sos', 'S.O.S.']);
});
