import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Unreachable } from '../../lib/cli/api-client.js';
import { importFile } from '../../lib/transfer/import-file.js';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { artistsIn, BLOCKED, clientOf, create, QUICK, tracksIn } from './contents.js';
import { fileWith, fixture, withColumn } from './files.js';

const catalog = useCatalog();

const TWO_SONGS = 'title,artist,duration\nOne,Ash,1\nTwo,Ash,2\n';
const load = (content: string, client = clientOf(catalog)): ReturnType<typeof importFile> =>
  importFile(client, fileWith(content), QUICK);
const isWrite = (query: string): boolean => query.startsWith('mutation');

describe('import', () => {
  const expected: Record<string, any[]> = JSON.parse(readFileSync(fixture('expected.json'), 'utf8'));

  it.each([
    ['playlist-bom.csv', 2, '3 added, 0 already present, 0 repeated, 1 refused'],
    ['library-utf16.txt', 0, '3 added, 0 already present, 0 repeated, 0 refused'],
    ['tags-semicolon.csv', 0, '2 added, 0 already present, 0 repeated, 0 refused'],
    ['no-duration.csv', 0, '1 added, 0 already present, 1 repeated, 0 refused'],
  ])('stores the expected tracks of %s, and exits with %i', async (name, code, summary) => {
    const result = await command('import', fixture(name), '--outputs', catalog.outputsFile);
    expect(result).toMatchObject({ code, stdout: expect.stringContaining(summary) });
    const stored = (await tracksIn(catalog)).map(({ id, artistId, ...track }) => track);
    expect(new Set(stored)).toEqual(new Set(expected[name]));
  });

  it('reuses an artist and a track that were created by hand', async () => {
    await create(catalog, 'Artist', { id: 'a', name: 'SEÑAL'.normalize('NFD') });
    await create(catalog, 'Track', { id: 't', artistId: 'a', title: 'One', duration: 1 });
    const summary = await load('title,artist,duration\nOne,Señal,1\nTwo,señal,2\nThree,Senal,3');
    expect(summary).toMatchObject({ tracks: { added: 2, present: 1 }, artists: { added: 1 } });
    expect(await artistsIn(catalog)).toContainEqual(expect.objectContaining({ id: 'a', trackCount: 2 }));
  });

  it('derives the ids that earlier imports stored', async () => {
    await load('title,artist,album,duration\nÉté Indigo,Señal Straße,Midi Pile,341\nOne,Señal Straße,,1');
    expect((await artistsIn(catalog)).map(({ id }) => id)).toEqual(['artist-980843676ed69ff5']);
    expect(Object.fromEntries((await tracksIn(catalog)).map(({ title, id }) => [title, id]))).toEqual({
      'Été Indigo': 'track-980843676ed69ff5-9bec41e25d479b3a',
      One: 'track-980843676ed69ff5-b38020914598f3ff',
    });
  });

  it('writes nothing when the file is in doubt', async () => {
    await expect(load(withColumn('Released', ['1998', '01/02/2004']))).rejects.toThrow('--date-order');
    expect(catalog.calls).toEqual([]);
  });
});

describe('a second import', () => {
  it('leaves an edited track alone, and brings back a deleted one', async () => {
    await load(TWO_SONGS);
    const [one, two] = await tracksIn(catalog);
    await catalog.data(
      `mutation { updateTrack(input: { id: "${one.id}", title: "Edited" }) { id } deleteTrack(id: "${two.id}") { id } }`,
    );
    expect((await load(TWO_SONGS)).tracks).toEqual({ added: 1, present: 1 });
    expect((await tracksIn(catalog)).map(({ title }) => title)).toEqual(['Edited', 'Two']);
  });

  it('brings back a deleted artist, even while the index still lists it', async () => {
    let staleSync: any;
    await load('title,artist\nOne,Ash');
    const client = clientOf(catalog, async (query, send) =>
      query.includes('sync(') ? (staleSync ??= await send()) : send(),
    );
    await load('title,artist\nOne,Ash', client);
    const [{ id, artistId }] = await tracksIn(catalog);
    await catalog.data(`mutation { deleteTrack(id: "${id}") { id } deleteArtist(id: "${artistId}") { id } }`);
    expect(await load('title,artist\nOne,Ash', client)).toMatchObject({ tracks: { added: 1 }, artists: { added: 1 } });
    expect(await tracksIn(catalog)).toMatchObject([{ id, artistId }]);
  });

  it.each([false, true])('follows an artist that was renamed (created by hand: %s)', async (isByHand) => {
    if (isByHand) await create(catalog, 'Artist', { name: 'Ash' });
    await load(TWO_SONGS);
    const [{ id }] = await artistsIn(catalog);
    await catalog.data(`mutation { updateArtist(input: { id: "${id}", name: "The Ash Trio" }) { id } }`);
    await load(`${TWO_SONGS}Three,Ash,3`);
    expect(await artistsIn(catalog)).toMatchObject([{ name: 'The Ash Trio', trackCount: 3 }]);
  });

  it('adds no duplicate when the index shows nothing yet', async () => {
    await load(TWO_SONGS);
    const lagging = clientOf(catalog, async (query, send) => {
      const answer = await send();
      if (answer.data?.sync) Object.assign(answer.data.sync, { artists: [], tracks: [] });
      return answer;
    });
    await load(TWO_SONGS, lagging);
    expect(await artistsIn(catalog)).toMatchObject([{ trackCount: 2 }]);
  });

  it('finishes what an outage interrupted', async () => {
    const file = withColumn('Length', Array(45).fill('1'));
    let writes = 0;
    const failing = clientOf(catalog, (query, send) =>
      isWrite(query) && ++writes > 2 ? Promise.reject(new Unreachable('Down.')) : send(),
    );
    await expect(load(file, failing)).rejects.toMatchObject({
      message: expect.stringContaining('Gave up after 5 attempts'),
      summary: { tracks: { added: 20 } },
    });
    expect((await load(file)).tracks).toEqual({ added: 25, present: 20 });
    expect(await artistsIn(catalog)).toMatchObject([{ trackCount: 45 }]);
  });
});

describe('a busy or unwilling API', () => {
  it('is sent again only the writes that the store throttled', async () => {
    let hasThrottled = false;
    catalog.intercept = (call, proceed) => {
      if (
        hasThrottled ||
        call.operation !== 'UpdateItem' ||
        call.input.TableName !== catalog.tableName('Artists') ||
        !call.input.UpdateExpression.includes('reservedAt')
      )
        return proceed();
      hasThrottled = true;
      throw new DynamoDbError('ProvisionedThroughputExceededException', 'Slow down');
    };
    const sizes: number[] = [];
    const counting = clientOf(catalog, (query, send) => {
      if (query.includes('createTrack')) sizes.push(query.split('createTrack').length - 1);
      return send();
    });
    expect((await load(TWO_SONGS, counting)).tracks.added).toBe(2);
    expect(sizes).toEqual([2, 1]);
  });

  it.each([429, 503])('is asked again after HTTP %i, even when the write took effect', async (status) => {
    let requests = 0;
    const flaky = clientOf(catalog, async (_, send) => {
      const answer = await send();
      return ++requests % 2 ? { status, errors: [{ message: `HTTP ${status}` }] } : answer;
    });
    expect((await load(TWO_SONGS, flaky)).tracks.added).toBe(2);
    expect(await artistsIn(catalog)).toMatchObject([{ trackCount: 2 }]);
  });

  it.each([BLOCKED, { status: 403, errors: [{ message: 'HTTP 403: Forbidden' }] }])(
    'is outwaited, by one request, while a firewall answers %j',
    async (answer) => {
      // Three batches meet the block at once, and then one of them tries twice in vain.
      let refusals = 5;
      const limited = clientOf(catalog, (query, send) =>
        query.includes('createTrack') && refusals-- > 0 ? Promise.resolve(answer) : send(),
      );
      const messages: string[] = [];
      const options = { blockWaitsMs: [50, 1, 1, 1, 1], onBlocked: (message: string) => messages.push(message) };
      const summary = await importFile(limited, fileWith(withColumn('Length', Array(45).fill('1'))), options);
      expect(summary.tracks.added).toBe(45);
      expect(messages).toEqual([expect.stringMatching(/firewall.*rateLimit.*Waiting/)]);
    },
  );

  it('is given up, without blaming the credentials, when a block never lifts', async () => {
    await expect(load(TWO_SONGS, { send: () => Promise.resolve(BLOCKED) })).rejects.toThrow(
      /^A firewall.*Raise rateLimit/,
    );
  });

  it('is not outwaited when HTTP 403 is about the credentials', async () => {
    const answer = { status: 403, errors: [{ errorType: 'ExpiredTokenException', message: 'Expired' }] };
    await expect(load(TWO_SONGS, { send: () => Promise.resolve(answer) })).rejects.toThrow('refused these credentials');
  });

  it('is not asked again when the caller may only read', async () => {
    let writes = 0;
    const reader = {
      send: (query: string, variables = {}) => {
        if (isWrite(query)) writes++;
        return catalog.send(query, variables, catalog.callers.reader);
      },
    };
    await expect(load(TWO_SONGS, reader)).rejects.toThrow('refused these credentials');
    expect(writes).toBe(1);
  });
});
