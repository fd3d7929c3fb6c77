import { isAbstractType } from 'graphql';
import { beforeAll, expect, it } from 'vitest';
import { addQueen, write } from '../client/support.js';
import { useCatalog } from '../support/catalog.js';
import { App } from './app.js';
import { EXAMPLES } from './examples.js';

const SUBSCRIBERS = ['amplify-example.js', 'apollo-example.js', 'live.js'];
const EDITORS = ['edit.js', 'settle.js', 'playlist.js'];
const SET_UP = ['token.js', 'amplify.js', 'apollo.js', 'catalog.js'];
// test/browser/manual.test.ts and test/react-native run these.
const ELSEWHERE = ['first-app.js', 'likes.jsx', 'native.js'];

const catalog = useCatalog('all');
let app: App;

beforeAll(async () => {
  await addQueen(catalog);
  await write(catalog, 'createArtist', { id: 'glass-ferry', name: 'Glass Ferry' });
  await write(catalog, 'createTrack', { artistId: 'glass-ferry', title: 'Fog Signal', duration: 198 });
  app = new App(catalog);
});

it('has no example that these tests leave out', () => {
  expect([...EXAMPLES.keys()].toSorted()).toEqual([...SUBSCRIBERS, ...EDITORS, ...SET_UP, ...ELSEWHERE].toSorted());
});

it("the manual's Apollo client keeps the fields of a fragment on any union or interface", async () => {
  const { schema } = catalog.runtime.api;
  const abstractTypes = Object.values(schema.getTypeMap()).filter(isAbstractType);
  const read = JSON.parse(await app.run('apollo-fragments.js').line('possibleTypes'));
  expect(read).toMatchObject({
    search: [{ name: 'Queen' }],
    node: { id: 'innuendo', version: 1 },
    possibleTypes: Object.fromEntries(
      abstractTypes.map((type) => [type.name, schema.getPossibleTypes(type).map(({ name }) => name)]),
    ),
  });
});

it.each(EDITORS)('%s prints what its comments say', async (name) => {
  const script = app.run(name);
  const promised = [...EXAMPLES.get(name)!.matchAll(/\); \/\/ (.+)/g)].map(([, text]) => text);
  expect(promised).toHaveLength(2);
  for (const text of promised) expect(await script.line(text)).toBe(text);
});

it('gets events with Amplify, Apollo and the offline client, and again after the server restarts', async () => {
  const [amplify, apollo, live] = SUBSCRIBERS.map((name) => app.run(name));
  const add = (title: string) => () => write(catalog, 'createTrack', { artistId: 'queen', title, duration: 1 });
  const expectAllHearOf = async (title: string) => {
    // The examples do not say when they have subscribed, so tracks are added until each has heard of one.
    expect(await amplify.line(title, add(title))).toBe(`Amplify heard of ${title}`);
    expect(await apollo.line(title, add(title))).toBe(`Apollo heard of ${title}`);
    expect(await live.line(title, add(title))).toMatch(/^Showing .*Innuendo/);
  };
  expect(await amplify.line('read')).toBe('Amplify read Glass Ferry');
  expect(await apollo.line('read')).toBe('Apollo read Glass Ferry');
  await expectAllHearOf('Before');

  await catalog.restart();
  await add('Missed')();
  await expectAllHearOf('After');
  expect(await live.line('Missed')).toMatch(/^Showing/);
});
