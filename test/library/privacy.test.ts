import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { PIPELINES } from '../../lib/stack/pipelines.js';
import { loadSources } from '../../lib/stack/sources.js';
import { alteredAssembly, propertiesOf } from '../support/assembly.js';
import { startCatalog, useCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { operationsOn } from '../support/operations.js';
import { projectCopy } from '../support/project-copy.js';
import { scratchFolder } from '../support/scratch.js';
import { adding, listed, listener, OPERATIONS, type Listener } from './support.js';

const catalog = useCatalog('all');

describe("a second listener who knows the first one's ids, tokens and cursors", () => {
  let ann: Listener;
  let bob: Listener;
  let annsRows: unknown[];

  beforeAll(async () => {
    const { addArtist, addTrack } = operationsOn(catalog);
    await addArtist();
    for (const id of 'tu') await addTrack(id);
    [ann, bob] = [await listener(catalog, 'ann'), await listener(catalog, 'bob')];
    for (const id of 'pq') await ann.create(id, { name: 'Private' });
    await ann.add(['1', '2', '3']);
    await ann.call('like', { ids: ['t', 'u'] });
    annsRows = await ann.rows();
  });

  it('reads nothing', async () => {
    expect(await bob.call('get', { id: 'p' })).toBeNull();
    expect(await listed(bob)).toEqual({ playlists: [], likes: [] });
    expect(await bob.call('areLiked', { ids: ['t'] })).toEqual([false]);
    expect(await bob.call('sync')).toMatchObject({ playlists: [], entries: [], likes: [] });
  });

  it('is answered as for ids that nobody has', async () => {
    const answers = (playlist: string, entry: string) =>
      Promise.all([
        bob.send('update', { input: { id: playlist, name: 'Mine' } }),
        bob.send('add', adding(playlist, ['9'])),
        bob.send('move', { id: entry }),
      ]).then((all) => JSON.stringify(all).replace(new RegExp(`"(${playlist}|${entry})(?=\\\\?")`, 'g'), ''));
    expect(await answers('p', '1')).toBe(await answers('never', 'none'));
  });

  it("has the first one's tokens and cursors refused, even when relabelled", async () => {
    for (const id of 'pq') await bob.create(id);
    await bob.add(['1', '2']);
    await bob.call('like', { ids: ['t', 'u'] });
    for (const [list, field] of [['entries', 'entries'], ['playlists'], ['likes']] as const) {
      const tokenOf = async (user: Listener): Promise<string> => {
        const result = await user.call(list, { id: 'p', limit: 1 });
        return (field ? result[field] : result).nextToken;
      };
      const [hers, his] = [await tokenOf(ann), await tokenOf(bob)];
      for (const nextToken of [hers, `${his.split('.')[0]}.${hers.split('.')[1]}`]) {
        const refused = { errorType: 'BadRequest', errorInfo: { field: 'nextToken' } };
        expect(await bob.refusal(list, { id: 'p', nextToken }), list).toMatchObject(refused);
      }
    }
    const { cursor } = await ann.call('sync', { limit: 1 });
    expect(await bob.refusal('sync', { cursor })).toMatchObject({ errorType: 'BadRequest' });
    const relabelled = await bob.call('sync', { cursor: btoa(atob(cursor).replace(ann.sub, bob.sub)) });
    expect(JSON.stringify(relabelled)).not.toContain('Private');
  });

  it('changes nothing of hers, and she hears nothing of his (amplify-cli#1766)', async () => {
    const [hers, his] = [await ann.subscribe(), await bob.subscribe()];
    await bob.call('update', { input: { id: 'p', name: 'Mine' } });
    await bob.call('move', { id: '1', before: '3' });
    await bob.call('remove', { ids: ['1', '3'] });
    await bob.call('unlike', { ids: ['t'] });
    await bob.call('like', { ids: ['t'] });
    await bob.call('delete', { id: 'p' });
    await bob.call('erase');
    await catalog.eventsDelivered();
    expect([await ann.rows(), hers, his.length]).toEqual([annsRows, [], 7]);
  });
});

describe('verify', () => {
  const checks = ['--only', 'library', '--only', 'second listener'];
  const verify = (outputs: object, ...args: string[]) => {
    const file = join(scratchFolder(), 'outputs.json');
    writeFileSync(file, JSON.stringify({ MusicCatalog: outputs }));
    return command('verify', '--outputs', file, ...args);
  };
  const asOnAws = () => ({ ...catalog.outputs, ReaderToken: undefined, EditorToken: undefined });

  it('skips the library without accounts, and says how to name them', async () => {
    expect(await verify(asOnAws(), ...checks)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^skip +library: .*--listener EMAIL.*\nskip +second listener/),
    });
  });

  it('signs in as two named accounts, and leaves what they had', async () => {
    await catalog.data(OPERATIONS.create, { input: { id: 'mine', name: 'Mine' } }, catalog.callers.reader);
    const live = async () => (await catalog.rows('Libraries')).filter(({ deletedAt }) => !deletedAt);
    const before = await live();
    const named = (...users: string[]) => users.flatMap((user) => ['--listener', `${user}@example.com`]);
    const { stdout } = await verify(asOnAws(), ...checks, ...named('reader', 'editor'));
    expect(stdout).toBe('ok    library\nok    second listener\nok    clean-up');
    await expect.poll(live, { timeout: 20_000 }).toEqual(before);
    expect((await verify(asOnAws(), ...named('reader', 'reader'))).stderr).toContain('names one account twice');
  });

  it('fails on a stack whose subscription has no filter', async () => {
    const assembly = alteredAssembly(({ Resources }) => {
      delete Resources[Object.keys(Resources).find((id) => id.includes('SubscriptiononLibraryChanged'))!];
    });
    const leaky = await startCatalog({ assembly });
    onTestFinished(() => leaky.stop());
    const { stdout } = await verify(leaky.outputs, '--only', 'second listener');
    expect(stdout).toContain('FAIL  second listener: What the second listener heard of others');
  });
});

it('the resolvers refuse all but users even if the directives let others in', async () => {
  const assembly = alteredAssembly((template) => {
    const [schema] = propertiesOf(template, 'AWS::AppSync::GraphQLSchema');
    schema.Definition = schema.Definition.replace(/(?<!@aws_iam )@aws_cognito_user_pools(?!\()/g, '$& @aws_api_key');
  });
  const loose = await startCatalog({ assembly });
  onTestFinished(() => loose.stop());
  const variables = { id: 'p', ids: ['t'] };
  const inputs: any = { create: { name: 'p' }, update: { id: 'p' }, add: adding('p', ['1']).input };
  for (const [name, query] of Object.entries(OPERATIONS)) {
    const { errors } = await loose.send(query, { ...variables, input: inputs[name] }, loose.callers.apiKey);
    expect(errors, name).toMatchObject([{ errorType: 'Unauthorized' }]);
  }
  await expect(loose.subscribe('subscription { onLibraryChanged { listenerId } }')).rejects.toThrow(/^Unauthorized/);
  expect(loose.calls).toEqual([]);
});

it('synthesis refuses a mutation that does not say who may call it', () => {
  const { root, edit } = projectCopy();
  const line = edit('schema.graphql', 'eraseLibrary: Boolean @aws_cognito_user_pools', 'eraseLibrary: Boolean');
  expect(() => loadSources(root, PIPELINES)).toThrow(`schema.graphql:${line}: Mutation.eraseLibrary does not say who`);
});
