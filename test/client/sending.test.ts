import { beforeEach, describe, expect, it, vi } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { useCatalog } from '../support/catalog.js';
import { addQueen, Device, stored, write } from './support.js';

const catalog = useCatalog();
let device: Device;

beforeEach(async () => {
  await addQueen(catalog);
  device = await Device.offline(catalog);
});

describe('edits', () => {
  it('made offline outlast a restart, and reach the API in order without conflicting with each other', async () => {
    const artistId = await device.client.createArtist({ name: ' Björk ' });
    const id = await device.client.createTrack({ artistId, title: 'Joga', duration: 305, releaseDate: '1997–09' });
    await device.client.updateTrack(id, { title: ' Jóga ', genre: '' });
    await device.client.updateTrack(id, { title: 'Jóga' });
    await device.client.updateTrack(id, { album: 'Homogenic' });
    await device.client.deleteTrack('innuendo');
    await device.client.deleteArtist('queen');
    await device.restart();
    await device.reconnect();

    expect([device.client.pending(), device.refusals]).toEqual([[], []]);
    expect(device.client.tracks()).toEqual([await stored(catalog, 'Track', id)]);
    expect(device.client.track(id)).toMatchObject({ title: 'Jóga', album: 'Homogenic', releaseDate: '1997-09' });
    expect(device.client.artists()).toMatchObject([{ name: 'Björk', trackCount: 1 }]);
    expect(await stored(catalog, 'Artist', 'queen')).toBeNull();
  });

  it('made online are sent without a sync', async () => {
    device.isOnline = true;
    await device.client.updateArtist('queen', { bio: 'From London' });
    await vi.waitUntil(() => device.client.pending().length === 0, 60_000);
    expect(await stored(catalog, 'Artist', 'queen')).toMatchObject({ bio: 'From London', version: 2 });
  });

  it('are resent unchanged after a lost reply, and apply once', async () => {
    const id = await device.client.createTrack({ artistId: 'queen', title: 'Bijou', duration: 1 });
    await device.restart();
    await device.client.updateTrack(id, { duration: 216 });
    await device.client.deleteTrack(id);
    for (let answered = 0; answered < 3; answered++) {
      const lostAt = device.mutations.length + (answered === 0 ? 1 : 2);
      device.tamper = async (proceed, query) => {
        const reply = await proceed();
        if (query.startsWith('mutation') && device.mutations.length === lostAt) throw new Error('The reply was lost.');
        return reply;
      };
      await expect(device.reconnect()).rejects.toThrow('The reply was lost.');
      await device.restart();
    }
    await device.reconnect();

    const sent = [
      { input: { id, artistId: 'queen', title: 'Bijou', duration: 1 } },
      { input: { id, duration: 216, expectedVersion: 1 } },
      { id, expectedVersion: 2 },
    ];
    expect(device.mutations).toEqual(sent.flatMap((variables) => [variables, variables]));
    expect(device.refusals).toEqual([]);
  });

  it('build on a change of someone else that the app was already showing', async () => {
    await device.client.updateTrack('innuendo', { album: 'Innuendo' });
    device.loseNextReply();
    await expect(device.reconnect()).rejects.toThrow('lost');
    await write(catalog, 'updateTrack', { id: 'innuendo', genre: 'Rock' });
    await device.client.receive({ onTrackUpdated: await stored(catalog, 'Track', 'innuendo') });
    await device.client.updateTrack('innuendo', { genre: 'Hard rock' });
    await device.reconnect();

    expect(device.refusals).toEqual([]);
    expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ genre: 'Hard rock', version: 4 });
  });

  it('stay queued through every fault that may pass', async () => {
    await device.client.updateTrack('innuendo', { genre: 'Rock' });
    const expired = await catalog.runtime.api.authenticator.userPools!.issue('editor', ['editors'], { exp: 1 });
    const answer = (body: unknown) => () => (device.tamper = async () => body);
    const faults = [
      () => (catalog.intercept = () => Promise.reject(new DynamoDbError('InternalServerError', 'Try again.'))),
      () => (device.caller = withHeaders({ authorization: expired })),
      answer({ errors: [{ errorType: 'TooManyRequestsException', message: 'Rate exceeded' }] }),
      answer({ errors: [{ errorType: 'WAFForbiddenException', message: '403 Forbidden' }] }),
      answer({ errors: [{ errorType: 'InternalFailure', message: 'An internal failure occurred.' }] }),
      answer({ errors: [{ errorType: 'ExecutionTimeout', message: 'Execution timed out.', path: ['updateTrack'] }] }),
      answer({ message: 'Bad Gateway' }),
      answer('<html>Sign in to use this Wi-Fi</html>'),
      answer(undefined),
    ];
    for (const fault of faults) {
      fault();
      await expect(device.reconnect()).rejects.toThrow();
      expect([device.client.pending().length, device.refusals]).toEqual([1, []]);
      catalog.intercept = device.caller = device.tamper = undefined;
    }
    await device.reconnect();
    expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ genre: 'Rock', version: 2 });
  });
});

describe('sync', () => {
  it('drops the copy but not the queue when the server has other tables', async () => {
    await device.client.createArtist({ id: 'abba', name: 'ABBA' });
    await device.client.updateTrack('innuendo', { genre: 'Rock' });
    await catalog.restart({ dataFolder: undefined });
    await write(catalog, 'createArtist', { id: 'queen', name: 'Another Queen' });
    await device.reconnect();

    expect(device.client.artists().map(({ name }) => name)).toEqual(['Another Queen', 'ABBA']);
    expect(device.client.tracks()).toEqual([]);
    expect(device.refusals).toEqual(['update innuendo: NotFound']);
  });

  it('shares one pass among the calls made before it begins', async () => {
    device.isOnline = true;
    device.tamper = vi.fn((proceed) => proceed());
    await Promise.all([device.client.sync(), device.client.sync(), device.client.sync()]);
    expect(device.tamper).toHaveBeenCalledOnce();
  });
});
