import fc from 'fast-check';
import { beforeEach, expect, it, vi } from 'vitest';
import { OfflineCatalog } from '../../lib/client/index.js';
import { MemoryStore, noNetwork, row } from './support.js';

const track = (id: string, values = {}) => row('Track', { id, artistId: 'abba', title: id, duration: 1, ...values });
const ids = (items: readonly { id: string }[]) => items.map(({ id }) => id);
let client: OfflineCatalog;
let sync: Record<string, unknown>;

beforeEach(async () => {
  sync = {
    artists: [row('Artist', { id: 'abba', name: 'ABBA' }), row('Artist', { id: 'queen', name: 'Queen' })],
    albums: [
      row('Album', { id: 'undated', title: 'Demos', artistId: 'abba' }),
      row('Album', { id: 'arrival', title: 'Arrival', artistId: 'abba', releaseDate: '1976-10' }),
      row('Album', { id: 'visitors', title: 'The Visitors', artistId: 'abba', releaseDate: '1981' }),
    ],
    tracks: [
      track('Zither', { albumId: 'arrival' }),
      track('2-1', { albumId: 'arrival', discNumber: 2, trackNumber: 1, genre: 'hip hop' }),
      track('1-10', { albumId: 'arrival', trackNumber: 10, genre: 'Hip-Hop' }),
      track('Écho', { albumId: 'arrival', featuredArtistIds: ['queen'] }),
      track('1-2', { albumId: 'arrival', discNumber: 1, trackNumber: 2, genre: 'Électro' }),
      track('Bijou', { artistId: 'queen', genre: 'Rock' }),
    ],
    cursor: 'first',
    hasMore: false,
  };
  const send = async (query: string) =>
    query.startsWith('query') ? structuredClone({ data: { sync } }) : noNetwork(query, {});
  client = await OfflineCatalog.open({ send, store: new MemoryStore() });
  await client.sync();
});

const reads = () => ({
  artists: client.artists(),
  albums: client.albums('abba'),
  albumTracks: client.albumTracks('arrival'),
  abbaTracks: client.tracks('abba'),
  genres: client.genres(),
  found: client.search('zither', { kinds: ['Track'] }),
  pending: client.pending(),
  refused: client.refused(),
  tracks: client.tracks(),
  queenTracks: client.tracks('queen'),
});

const changedSince = (before: ReturnType<typeof reads>) =>
  Object.entries(reads()).flatMap(([name, value]) => (value === before[name as keyof typeof before] ? [] : [name]));

it('orders albums and their tracks as the API does', () => {
  expect(ids(client.albums('abba'))).toEqual(['visitors', 'arrival', 'undated']);
  expect(ids(client.albumTracks('arrival'))).toEqual(['1-2', '1-10', '2-1', 'Écho', 'Zither']);
});

it('gives each genre once, for as long as a track has it', async () => {
  expect(client.genres()).toEqual(['Électro', 'hip hop', 'Rock']);
  expect(ids(client.genreTracks('HIPHOP'))).toEqual(['2-1', '1-10']);
  await client.deleteTrack('2-1');
  await client.updateTrack('Bijou', { genre: null });
  expect(client.genres()).toEqual(['Électro', 'Hip-Hop']);
});

it('tells no listener of an idle sync, and returns the same objects after it', async () => {
  const [before, listener] = [reads(), vi.fn()];
  client.onChange(listener);
  sync.cursor = 'second';
  await client.sync();
  expect([changedSince(before), listener.mock.calls]).toEqual([[], []]);
  expect(client.status()).toBe(client.status());
});

it('renews only the lists that a change touches', async () => {
  const before = reads();
  await client.receive({
    onTrackUpdated: track('Bijou', { artistId: 'queen', genre: 'Rock', title: 'Bijoux', version: 2 }),
  });
  expect(changedSince(before)).toEqual(['tracks', 'queenTracks']);
  expect(client.tracks().filter((item) => !before.tracks.includes(item))).toMatchObject([{ title: 'Bijoux' }]);
});

it('shows after any changes just what a catalog shows that opens the store afresh', async () => {
  const [id, artistId] = [fc.constantFrom('a', 'b', 'c'), fc.constantFrom('abba', 'queen')];
  const values = fc.record({
    artistId,
    title: fc.constantFrom('Sos', 'Sosa'),
    genre: fc.constantFrom('Pop', 'pop', null),
  });
  const change = fc.record({
    action: fc.constantFrom('create', 'update', 'delete', 'hear', 'hear of deletion'),
    id,
    values,
  });
  const all = (tab: OfflineCatalog) => [
    tab.artists(),
    tab.tracks(),
    tab.tracks('abba'),
    tab.genres(),
    ids(tab.search('sos').map(({ item }) => item)).sort(),
  ];
  const property = fc.asyncProperty(fc.array(change, { minLength: 10 }), async (changes) => {
    const options = { send: noNetwork, store: new MemoryStore() };
    const tab = await OfflineCatalog.open(options);
    for (const artist of sync.artists as object[]) await tab.receive({ onArtistCreated: artist });
    for (const [version, { action, id, values }] of changes.entries()) {
      const actions = {
        create: () => tab.createTrack({ id, duration: 1, ...values }),
        update: () => tab.updateTrack(id, values),
        delete: () => tab.deleteTrack(id),
        hear: () => tab.receive({ onTrackUpdated: track(id, { ...values, version }) }),
        'hear of deletion': () => tab.receive({ onTrackDeleted: { id, version, deletedAt: '2026' } }),
      };
      await actions[action]().catch((error) => expect(error.name).toBe('CatalogError'));
      all(tab);
    }
    const fresh = await OfflineCatalog.open(options);
    expect(all(tab)).toEqual(all(fresh));
    await Promise.all([tab.close(), fresh.close()]);
  });
  await fc.assert(property, { seed: 1 });
});
