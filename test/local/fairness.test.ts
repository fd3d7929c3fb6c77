import { getIntrospectionQuery } from 'graphql';
import { setImmediate } from 'node:timers/promises';
import { beforeAll, beforeEach, expect, it, onTestFinished, vi } from 'vitest';
import { useCatalog } from '../support/catalog.js';
import { operationsOn } from '../support/operations.js';

const catalog = useCatalog('all');
const send = (query: string) => catalog.send(query, {}, catalog.callers.apiKey);
const repeat = (count: number, field: string) =>
  Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');
const typesOf = ({ errors }: any) => errors?.map(({ errorType }: any) => errorType);

beforeAll(async () => {
  await catalog.data('mutation ($bio: String) { createArtist(input: { id: "a", name: "A", bio: $bio }) { id } }', {
    bio: 'x'.repeat(2000),
  });
  for (let track = 0; track < 30; track += 1) await operationsOn(catalog).addTrack(`t${track}`, { artistId: 'a' });
});
beforeEach(() => void (catalog.intercept = undefined));

it('a request that comes during a heavy one is answered first, though the heavy one never waits for the disk', async () => {
  const order: string[] = [];
  let light: Promise<unknown> | undefined;
  let reads = 0;
  let readsBeforeLight = 0;
  catalog.intercept = (_, proceed) => {
    reads += 1;
    light ??= send('{ __typename }').then(() => (order.push('light'), (readsBeforeLight = reads)));
    return proceed();
  };
  await send(`{ ${repeat(1200, 'getTrack(id: "t1") { id }')} }`);
  order.push('heavy');
  await light;
  expect(order).toEqual(['light', 'heavy']);
  expect(readsBeforeLight).toBeLessThan(reads);
});

it('a list whose items are slow to complete is completed over many turns of the event loop', async () => {
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 2));
  let turns = 0;
  let isDone = false;
  const count = async () => {
    for (; !isDone; turns += 1) await setImmediate();
  };
  catalog.intercept = (_, proceed) => proceed().finally(() => void count());
  const body = JSON.stringify({ query: `{ listTracks(limit: 30) { ${repeat(10, 'items { id }')} } }` });
  const headers = { 'x-api-key': catalog.outputs.ApiKey };
  await catalog.runtime.api.answer({ method: 'POST', path: '/graphql', headers, body, sourceIp: '' });
  isDone = true;
  clock.mockRestore();
  expect(turns).toBeGreaterThan(100);
});

it('a request reads through ten resolvers at a time, and all are answered', async () => {
  let open = 0;
  let most = 0;
  catalog.intercept = async (_, proceed) => {
    most = Math.max(most, (open += 1));
    return proceed().finally(() => (open -= 1));
  };
  const { data } = await send(`{ ${repeat(100, 'listTracks(limit: 2) { items { id } }')} }`);
  expect(Object.values(data).map(({ items }: any) => items.length)).toEqual(Array(100).fill(2));
  expect(most).toBeGreaterThan(1);
  expect(most).toBeLessThanOrEqual(10);
});

it('a limit is reported once, however many fields it cuts off', async () => {
  const answer = await send(`{ listTracks(limit: 30) { items { ${repeat(100, 'albumDetails { id }')} } } }`);
  expect(typesOf(answer)).toEqual(['ResolverExecutionLimitReached']);
});

it.each([
  [
    'values',
    `{ ${repeat(30, 'listTracks(limit: 30) { items { ...Names } }')} } fragment Names on Track { ${repeat(900, '__typename')} }`,
  ],
  [
    'characters',
    `{ ${repeat(10, 'getArtist(id: "a") { ...Bios }')} } fragment Bios on Artist { ${repeat(900, 'bio')} }`,
  ],
])('a response of too many %s is cut off', async (_, query) => {
  expect(typesOf(await send(query))).toEqual(['ResponseTooLarge']);
});

it('an item that fails after a later item has failed leaves no rejection unhandled', async () => {
  // The first track fails once its artist is found missing. The second has no title, and fails at once.
  catalog.intercept = async ({ operation }, proceed) => {
    if (operation !== 'Query') return {};
    const page = await proceed();
    delete page.Items[1].title;
    return page;
  };
  // With the clock stopped, no item waits merely because the request's turn is over.
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now());
  onTestFinished(() => clock.mockRestore());
  const unhandled: unknown[] = [];
  const note = (reason: unknown) => unhandled.push(reason);
  process.on('unhandledRejection', note);
  const { data } = await send('{ listTracks(limit: 2) { items { title artist { id } } } }');
  await send('{ __typename }');
  process.off('unhandledRejection', note);
  expect([data, unhandled]).toEqual([{ listTracks: null }, []]);
});

it.each([
  ['a field', `{ getArtist(id: "a") { ${'id '.repeat(5000)} } }`, 'repeats fields'],
  ['a field with arguments', `{ ${'getArtist(id: "a") { id } '.repeat(400)} }`, 'repeats fields'],
  ['introspection', `{ ${repeat(200, '__schema { types { name } }')} }`, 'introspection of up to 500'],
])('a query that repeats %s without measure is refused before it is validated', async (_, query, message) => {
  expect((await send(query)).errors).toMatchObject([{ message: expect.stringContaining(message) }]);
});

it('the fullest standard introspection and a query of many overlapping fragments are answered', async () => {
  const all = {
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
  };
  const names = Array.from({ length: 100 }, (_, index) => `F${index}`);
  const fragments = names.map((name) => `fragment ${name} on Artist { id name tracks(limit: 1) { id } }`);
  for (const query of [
    getIntrospectionQuery(all),
    `{ getArtist(id: "a") { ...${names.join(' ...')} } } ${fragments.join(' ')}`,
  ])
    expect((await send(query)).errors).toBeUndefined();
});

it('a fragment that spreads itself is a validation error', async () => {
  const { errors } = await send('{ getArtist(id: "a") { ...A } } fragment A on Artist { tracks { artist { ...A } } }');
  expect(errors![0].message).toContain('FragmentCycle');
});
