import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { buildSchema, getNamedType, isLeafType, type GraphQLObjectType } from 'graphql';
import { expect, it } from 'vitest';
import { SELECTED_FIELDS } from '../../lib/client/catalog/operations.js';
import { bundleApp } from './bundle.js';

const OWN_FILES = /^(lib\/(client|search)|resolvers\/(catalog|search|library))\//;

const schema = buildSchema(`scalar AWSDateTime scalar AWSJSON ${readFileSync('schema.graphql', 'utf8')}`, {
  assumeValidSDL: true,
});

it.each(['Artist', 'Album', 'Track'] as const)('selects every scalar field of %s', (kind) => {
  const scalars = Object.values((schema.getType(kind) as GraphQLObjectType).getFields())
    .filter(({ name, type }) => isLeafType(getNamedType(type)) && name !== 'trackCount')
    .map(({ name }) => name);
  expect(SELECTED_FIELDS[kind].toSorted()).toEqual(scalars.toSorted());
});

it('bundles for a browser from its own files, and runs on a synchronous store with no host global', async () => {
  const { code, files } = await bundleApp('OfflineCatalog, connect, connectListener');
  expect(files.filter((path) => !OWN_FILES.test(path))).toEqual([]);
  expect(code).not.toMatch(/\b(Buffer|process|require|structuredClone|randomUUID|setImmediate|atob|toSorted)\b/);

  const app = `(async () => {
    const values = new Map();
    const store = { getItem: (key) => values.get(key), setItem: values.set.bind(values), removeItem: values.delete.bind(values) };
    const open = () => client.OfflineCatalog.open({ store, send: () => Promise.reject(new Error('No network.')) });
    const catalog = await open();
    await Promise.all([catalog.createArtist({ name: 'ABBA' }), catalog.createArtist({ name: 'Queen' })]);
    return (await open()).artists().map(({ id, name }) => name + ' ' + id).join();
  })()`;
  expect(await runInNewContext(code + app)).toMatch(/^ABBA [0-9a-f]{32},Queen [0-9a-f]{32}$/);
});

it.each([
  ['connect', 25_000],
  ['connectListener', 20_000],
])('adds little to an app that imports only %s', async (name, limit) => {
  expect((await bundleApp(name)).gzippedBytes).toBeLessThan(limit);
});
