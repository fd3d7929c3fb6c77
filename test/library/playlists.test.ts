import { beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { findFunction } from '../../lib/local/http/lambda-route.js';
import { DynamoDbError } from '../../lib/local/store/store.js';
import { useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { numbered, operationsOn } from '../support/operations.js';
import { adding, Device, listed, listener, type Listener } from './support.js';

const catalog = useCatalog('all');
const { addArtist, addAlbum, addTrack } = operationsOn(catalog);
let ann: Listener;

beforeAll(async () => {
  await addArtist();
  await addAlbum('lp', { artistId: 'a' });
  await addTrack('t', { albumId: 'lp' });
  await addTrack('u');
});

beforeEach(async ({ task }) => {
  ann = await listener(catalog, task.id);
  await ann.create();
});

it('a listener fills a playlist and reorders it while a second device follows', async () => {
  const events = await ann.subscribe();
  const device = new Device();
  await device.sync(ann);
  await ann.add(['1', '2=u', '3']);
  await ann.add(['0'], '1');
  await ann.call('move', { id: '1' });
  await ann.call('move', { id: '3', before: '2' });
  await ann.call('remove', { ids: ['0'] });
  await ann.call('like', { ids: ['t', 'u'] });
  await ann.call('unlike', { ids: ['t'] });

  const query = `{ getPlaylist(id: "p") { description entries { items { id track { title albumDetails { artist { id } } } } } }
    listLikes(kind: TRACK) { items { item { ... on Track { title artist { id } } } } } }`;
  const track = { title: 't', albumDetails: { artist: { id: 'a' } } };
  const items = [
    { id: '3', track },
    { id: '2', track: { title: 'u', albumDetails: null } },
    { id: '1', track },
  ];
  expect(await ann.data(query)).toEqual({
    getPlaylist: { description: null, entries: { items } },
    listLikes: { items: [{ item: { title: 'u', artist: { id: 'a' } } }] },
  });
  expect(await device.sync(ann, 2)).toEqual(await listed(ann));
  await catalog.eventsDelivered();
  expect(events.map(({ data }) => data.onLibraryChanged)).toEqual(
    ['p', 'p', 'p', 'p', 'p', null, null].map((playlistId) => ({ listenerId: ann.sub, playlistId })),
  );
});

it('a deleted playlist is gone at once, and its entries soon after, removed ones too', async () => {
  await ann.create('p2');
  await ann.add(['kept'], undefined, 'p2');
  for (const call of 'abc') await ann.add(numbered(25, call));
  await ann.call('remove', { ids: ['a001'] });
  expect(await ann.call('delete', { id: 'p' })).toBe('p');
  expect(await ann.call('get', { id: 'p' })).toBeNull();
  for (const [operation, variables] of [
    ['create', { input: { id: 'p', name: 'Again' } }],
    ['update', { input: { id: 'p', name: 'Again' } }],
    ['add', adding('p', ['x'])],
    ['move', { id: 'a000' }],
  ] as const) {
    expect(await ann.refusal(operation, variables), operation).toMatchObject({ errorType: 'NotFound' });
  }
  const keys = async () => (await ann.rows()).map(({ rowKey }) => rowKey.S);
  await vi.waitFor(async () => expect(await keys()).toEqual(['E kept', 'P p', 'P p2']), 30_000);
  expect(await ann.call('erase')).toBe(true);
  expect(await keys()).toEqual(['erasure']);
});

it('an erasure leaves one row, refuses older cursors, and lets the listener start again with the same ids', async () => {
  const [bob, device] = [await listener(catalog, 'bystander'), new Device()];
  await bob.create();
  for (const call of 'ab') await ann.add(numbered(25, call));
  await ann.call('like', { ids: ['t'] });
  await device.sync(ann);
  const events = await ann.subscribe();
  expect(await ann.call('erase')).toBe(true);
  expect(await ann.rows()).toMatchObject([{ erasedAt: { S: expect.stringMatching(/Z$/) }, format: { N: '1' } }]);
  await catalog.eventsDelivered();
  expect(events).toHaveLength(1);
  const refused = {
    errorType: 'BadRequest',
    message: expect.stringContaining('erased'),
    errorInfo: { field: 'cursor' },
  };
  expect(await ann.refusal('sync', { cursor: device.cursor })).toMatchObject(refused);
  expect(await bob.call('get', { id: 'p' })).toMatchObject({ name: 'p' });

  await ann.create();
  await ann.add(['a000']);
  const fresh = new Device();
  await fresh.sync(ann);
  expect(await fresh.sync(ann)).toMatchObject({ playlists: [{ entries: [{ id: 'a000' }] }], likes: [] });
  await ann.call('erase');
  expect(await ann.refusal('sync', { cursor: fresh.cursor })).toMatchObject(refused);
});

it('a cursor that was made in the middle of an erasure is refused too', async () => {
  const device = new Device();
  catalog.intercept = async ({ operation }, proceed) => {
    if (operation === 'BatchWriteItem') expect((await device.sync(ann)).playlists).toHaveLength(1);
    return proceed();
  };
  await ann.call('erase');
  catalog.intercept = undefined;
  expect(await ann.refusal('sync', { cursor: device.cursor })).toMatchObject({ errorType: 'BadRequest' });
});

it('a late sweep spares a playlist that was made anew after an erasure', async () => {
  let sweep!: () => Promise<unknown>;
  catalog.intercept = async ({ input }, proceed) => {
    if (input.InvocationType !== 'Event') return proceed();
    const { definition, functions } = catalog.runtime.api;
    sweep = () => functions.invoke(findFunction(definition, input.FunctionName)!, 'RequestResponse', input.Payload);
    return { Payload: null };
  };
  await ann.call('delete', { id: 'p' });
  catalog.intercept = undefined;
  await ann.call('erase');
  await ann.create();
  await ann.add(['1']);
  expect(await sweep()).toEqual({ Payload: { isDone: true, removed: 0 } });
  expect(await ann.order()).toEqual(['1']);
});

it('an operator erases a library by its sub, and may not read the table', async () => {
  const erase = (...args: string[]) => command('erase-library', ...args, '--outputs', catalog.outputsFile);
  await ann.add(['1', '2']);
  expect(await erase(ann.sub)).toMatchObject({ code: 0, stdout: expect.stringContaining('Rows removed: 3') });
  expect(await ann.rows()).toHaveLength(1);
  expect((await erase(ann.sub)).stdout).toContain('has no library');
  expect(await erase('ann@example.com')).toMatchObject({ code: 1, stderr: expect.stringContaining('is not a sub') });
  const { roles, outputs } = catalog.runtime.api.definition;
  expect(JSON.stringify(roles.get(outputs.OperatorRoleArn))).not.toMatch(/Libraries|playlist|like|Library/i);

  catalog.intercept = ({ operation }, proceed) =>
    operation === 'Query' ? Promise.reject(new DynamoDbError('ValidationException', 'Injected')) : proceed();
  const failed = await erase(ann.sub);
  catalog.intercept = undefined;
  expect(failed).toMatchObject({ code: 1, stderr: expect.stringContaining('not erased in full (Injected)') });
});

it('before may name a removed entry, and means the end when it is of another playlist or of none', async () => {
  await ann.create('other');
  await ann.add(['elsewhere'], undefined, 'other');
  for (const id of 'abc') await ann.add([id]);
  await ann.call('remove', { ids: ['b', 'c'] });
  await ann.add(['d'], 'elsewhere');
  await ann.add(['e'], 'unknown');
  await ann.add(['was-c'], 'c');
  await ann.call('move', { id: 'e', before: 'b' });
  expect(await ann.call('move', { id: 'a', before: 'a' })).toMatchObject({ id: 'a' });
  expect(await ann.call('move', { id: 'b' })).toBeNull();
  expect(await ann.order()).toEqual(['a', 'e', 'was-c', 'd']);
});

it('a resend changes nothing and sends no event, even after a rename, a move or a removal', async () => {
  await ann.create('q', { description: 'First' });
  await ann.call('update', { input: { id: 'q', name: ' Renamed ', description: null } });
  await ann.add(['1', '2', '3']);
  await ann.call('move', { id: '1' });
  await ann.call('remove', { ids: ['2'] });
  const [like] = await ann.call('like', { ids: ['t'] });
  const [before, events] = [await ann.rows(), await ann.subscribe()];

  expect(await ann.create('q', { description: 'First' })).toMatchObject({ name: 'Renamed', description: null });
  expect(await ann.call('update', { input: { id: 'q' } })).toMatchObject({ name: 'Renamed' });
  expect((await ann.add(['1', '2', '3'])).map(({ id }: any) => id)).toEqual(['1', '3']);
  await ann.call('move', { id: '1' });
  expect(await ann.call('remove', { ids: ['2', 'never', '2'] })).toEqual(['2', 'never']);
  expect(await ann.call('like', { ids: ['t', 't'] })).toEqual([like]);
  expect(await ann.call('unlike', { ids: ['u'] })).toEqual(['u']);
  expect(await ann.call('delete', { id: 'never' })).toBe('never');
  expect([await ann.add([]), await ann.call('like', { ids: [] })]).toEqual([[], []]);
  await catalog.eventsDelivered();
  expect([await ann.rows(), events]).toEqual([before, []]);
});

it('the resend of an add that was stored in part fills its gaps, whatever has happened since', async () => {
  catalog.intercept = async ({ operation, input }, proceed) => {
    if (operation !== 'BatchWriteItem') return proceed();
    const [[table, puts]] = Object.entries<any[]>(input.RequestItems);
    await catalog.runtime.surroundings.store.call(operation, { RequestItems: { [table]: [puts[1], puts[3]] } });
    return { UnprocessedItems: { [table]: [puts[0], puts[2], puts[4]] } };
  };
  expect(await ann.refusal('add', adding('p', [...'12345']))).toMatchObject({ errorType: 'Unavailable' });
  catalog.intercept = undefined;
  await ann.add(['later']);
  await ann.call('move', { id: '2' });
  await ann.call('remove', { ids: ['4'] });
  await ann.add([...'12345']);
  expect(await ann.order()).toEqual(['1', '3', '5', 'later', '2']);
});

it('playlists are listed by folded name, and likes newest first, even if the clock goes back', async () => {
  for (const [id, name] of [
    ['1', 'Éclair'],
    ['2', '海'],
    ['3', 'eclair b'],
    ['4', 'ZZ'],
    ['5', '🎵'.repeat(500)],
  ]) {
    await ann.create(id, { name });
  }
  await ann.call('update', { input: { id: '4', name: 'a' } });
  expect((await ann.all('playlists', { limit: 2 })).map(({ id }) => id)).toEqual(['4', '1', '3', 'p', '2', '5']);

  await ann.call('like', { kind: 'ARTIST', ids: ['a'] });
  await ann.call('like', { ids: ['u', 't'] });
  const liked = async () => (await ann.all('likes', { limit: 1 })).map(({ itemId }) => itemId);
  expect(await liked()).toEqual(['t', 'u']);
  await ann.call('unlike', { ids: ['u'] });
  expect(await ann.call('areLiked', { ids: ['u', 't', 'a', 'no id', 't'] })).toEqual([false, true, false, false, true]);
  catalog.clockOffsetMs = -30_000;
  await ann.call('like', { ids: ['u'] });
  catalog.clockOffsetMs = 0;
  expect(await liked()).toEqual(['u', 't']);
});

it("a pass's last cursor repeats recent changes, and not older ones", async () => {
  const { cursor } = await ann.call('sync');
  expect((await ann.call('sync', { cursor })).playlists).toHaveLength(1);
  catalog.clockOffsetMs = 180_000;
  const later = await ann.call('sync', { cursor });
  const last = await ann.call('sync', { cursor: later.cursor });
  catalog.clockOffsetMs = 0;
  expect(last).toMatchObject({ playlists: [], hasMore: false });
});

it.each([
  ['create', { input: { name: '  ' } }, 'BadRequest', 'name'],
  ['create', { input: { name: 'x'.repeat(501) } }, 'BadRequest', 'name'],
  ['create', { input: { name: 'x', description: 'x'.repeat(5001) } }, 'BadRequest', 'description'],
  ['create', { input: { id: 'no id', name: 'x' } }, 'BadRequest', 'id'],
  ['update', { input: { id: 'p', name: null } }, 'BadRequest', 'name'],
  ['update', { input: { id: 'never', name: 'x' } }, 'NotFound', 'id'],
  ['delete', { id: '' }, 'BadRequest', 'id'],
  ['add', adding('never', ['1']), 'NotFound', 'playlistId'],
  ['add', adding('p', ['1', '2=never']), 'NotFound', 'trackId'],
  ['add', adding('p', ['1=no id']), 'BadRequest', 'trackId'],
  ['add', adding('p', ['1', '1']), 'BadRequest', 'entries'],
  ['add', adding('p', numbered(26)), 'BadRequest', 'entries'],
  ['add', adding('p', ['1'], 'no id'), 'BadRequest', 'before'],
  ['add', adding('p', ['1', 'taken=u']), 'Conflict', 'id'],
  ['move', { id: 'never' }, 'NotFound', 'id'],
  ['remove', { ids: numbered(26) }, 'BadRequest', 'ids'],
  ['like', { ids: ['t', 'a'] }, 'NotFound', 'ids'],
  ['unlike', { ids: ['no id'] }, 'BadRequest', 'ids'],
  ['areLiked', { ids: numbered(101) }, 'BadRequest', 'ids'],
  ['entries', { id: 'p', limit: 101 }, 'BadRequest', 'limit'],
  ['playlists', { nextToken: 'x' }, 'BadRequest', 'nextToken'],
  ['sync', { limit: 0 }, 'BadRequest', 'limit'],
  ['sync', { cursor: 'AAAA' }, 'BadRequest', 'cursor'],
] as const)('bad input names its field and stores nothing: %s (%#)', async (operation, variables, errorType, field) => {
  await ann.add(['taken']);
  const before = await ann.rows();
  expect(await ann.refusal(operation, variables)).toMatchObject({ errorType, errorInfo: { field } });
  expect(await ann.rows()).toEqual(before);
});

it('the longest ids and positions fit, and a longer position is refused with a remedy', async () => {
  const [playlistId, first, second] = ['p', 'a', 'b'].map((letter) => letter.repeat(128));
  await ann.create(playlistId, { name: '𠮷'.repeat(500) });
  await ann.add([first, second], undefined, playlistId);
  // As thousands of inserts that zigzag into one gap would leave them.
  for (const [index, Item] of (await ann.rows()).filter((row) => row.position).entries()) {
    const position = `${'V'.repeat(778)}${index + 1}`;
    const key = { S: `E ${playlistId} ${position}` };
    await catalog.runtime.surroundings.store.call('PutItem', {
      TableName: catalog.tableName('Libraries'),
      Item: { ...Item, position: { S: position }, orderKey: key, positionKey: key },
    });
  }
  let [before, error, longest]: any[] = [second];
  for (let index = 0; !error; index += 1) {
    const { data, errors } = await ann.send('add', adding(playlistId, [`n${index}`], before));
    [error, before, longest] = [errors?.[0], `n${index}`, data.result?.[0].position.length ?? longest];
  }
  expect(longest).toBeLessThanOrEqual(800);
  expect(error).toMatchObject({ errorType: 'BadRequest', message: expect.stringContaining('Name another entry') });
  await ann.add(['last'], undefined, playlistId);
  expect((await ann.order(playlistId)).slice(-2)).toEqual([second, 'last']);
});
