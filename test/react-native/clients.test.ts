// Runs the manual's React Native example on React Native's own JavaScript, with no device. See phone.ts for what stands
// in for one. REACT_NATIVE_TOOLS names a folder in which to keep the tools and Metro's cache between runs.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { appConfig } from '../../lib/cli/config.js';
import { packClient } from '../../lib/dev/client-package.js';
import { addQueen, write } from '../client/support.js';
import { EXAMPLES, writeExamples } from '../clients/examples.js';
import { run } from '../package/support.js';
import { useCatalog } from '../support/catalog.js';
import { scratchFolder } from '../support/scratch.js';
import { bareContext, BINARIES, oldHermes } from './engines.js';
import { Phone } from './phone.js';

const TOOLS = [
  'react-native@0.86.3',
  '@react-native/babel-preset@0.86.3',
  '@react-native/metro-config@0.86.3',
  '@react-native-async-storage/async-storage@3.1.1',
  'metro@0.84.6',
  'hermes-compiler@250829098.0.17',
  'hermes-engine-cli@0.12.0',
];
// Well under the minute after which a client would sync by itself, and so hide a missed event.
const SOON = { timeout: 20_000 };

const catalog = useCatalog('all');
const folder = process.env.REACT_NATIVE_TOOLS ?? scratchFolder();
const bundleOf = (profile: string) => readFileSync(join(folder, `${profile}.bundle.js`), 'utf8');

beforeAll(async () => {
  mkdirSync(folder, { recursive: true });
  cpSync('test/react-native/app', folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  const flags = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-package-lock'];
  await run(folder, 'npm', 'install', ...flags, ...TOOLS, `./${packClient(folder)}`);

  writeExamples(folder, catalog.outputs);
  writeFileSync(join(folder, 'native-catalog.js'), EXAMPLES.get('native.js')!.replaceAll('connectListener', 'connect'));
  writeFileSync(join(folder, 'amplify_outputs.json'), JSON.stringify(appConfig(catalog.outputs)));
  await run(folder, process.execPath, 'bundle.mjs', 'hermes-stable', 'default');
  await addQueen(catalog);
}, 900_000);

it("hermesc compiles Metro's bundle of the packed client", async () => {
  const hermesc = join(folder, 'node_modules/hermes-compiler/hermesc', BINARIES, 'hermesc');
  await run(folder, hermesc, '-O', '-w', '-emit-binary', '-out', 'app.hbc', 'hermes-stable.bundle.js');
  expect(readFileSync(join(folder, 'app.hbc'), 'latin1')).toContain('graphql-ws');
});

describe.each([
  ['Hermes 0.12', () => new Phone(oldHermes(folder, bundleOf('default')), bundleOf('default'))],
  ['the bundle that hermesc compiles, in a bare context', () => new Phone(bareContext, bundleOf('hermes-stable'))],
])('on %s', (engine, newPhone) => {
  function phoneWith(open: 'openCatalog' | 'openListener') {
    const phone = newPhone();
    onTestFinished(() => {
      phone.kill();
      expect(phone.consoleLines).toEqual([]);
    });
    const shows = (expression: string) => expect.poll(() => phone.run(expression), SOON);
    const start = ({ isOnline }: { isOnline: boolean }) => {
      phone.isOnline = isOnline;
      phone.launch();
      return phone.run(`app.${open}().then((opened) => void (globalThis.client = opened))`);
    };
    /** The socket dies unnoticed in the background, so only the example's `AppState` line can bring a new one. */
    const leaveAndReturn = async (meanwhile: () => Promise<unknown>) => {
      phone.setAppState('background');
      phone.dropSockets();
      await meanwhile();
      phone.setAppState('active');
    };
    return { phone, shows, start, leaveAndReturn };
  }

  it('connect starts, edits offline, restarts, reconnects and hears an event', async () => {
    const { phone, shows, start, leaveAndReturn } = phoneWith('openCatalog');
    const retitle = (title: string) => write(catalog, 'updateTrack', { id: 'innuendo', title });
    await retitle('Innuendo');
    await start({ isOnline: true });
    await shows("client.search('queen inuendo').map(({ item }) => item.id)").toEqual(['innuendo']);

    await start({ isOnline: false });
    const name = `Björk ♪ on ${engine}`;
    const id = await phone.run(`client.createArtist({ name: '${name}' })`);
    await start({ isOnline: false });
    expect(await phone.run(`[client.artist('${id}').name, client.pending().length]`)).toEqual([name, 1]);

    await leaveAndReturn(async () => (phone.isOnline = true));
    await shows('[client.pending().length, client.status().connected]').toEqual([0, true]);
    expect(await catalog.data(`{ getArtist(id: "${id}") { name } }`)).toEqual({ getArtist: { name } });

    await afterTheSecondSync();
    await leaveAndReturn(() => retitle('Missed'));
    await shows("client.track('innuendo').title").toBe('Missed');
    await afterTheSecondSync();
    await retitle('Heard');
    await shows("client.track('innuendo').title").toBe('Heard');
    expect(await phone.run('typeof app.useCatalog')).toBe('function');
  });

  it('connectListener starts, edits offline, restarts, reconnects and hears an event', async () => {
    const { phone, shows, start, leaveAndReturn } = phoneWith('openListener');
    await start({ isOnline: true });
    const [{ item }] = await phone.run("client.search('queen')");
    expect(item.name).toBe('Queen');
    await shows('client.status().connected').toBe(true);

    await start({ isOnline: false });
    const id = await phone.run("client.createPlaylist({ name: 'Été ♪' })");
    await phone.run(`client.addToPlaylist('${id}', ['innuendo'])`);
    await start({ isOnline: false });
    expect(await phone.run(`client.entries('${id}').map(({ trackId }) => trackId)`)).toEqual(['innuendo']);
    expect(await phone.run('client.pending().length')).toBe(2);

    await leaveAndReturn(async () => (phone.isOnline = true));
    await shows('[client.pending().length, client.status().connected]').toEqual([0, true]);
    await shows(`client.entries('${id}').map(({ track }) => track && track.artist.name)`).toEqual(['Queen']);
    expect(await catalog.data(`{ getPlaylist(id: "${id}") { name entries { items { trackId } } } }`)).toEqual({
      getPlaylist: { name: 'Été ♪', entries: { items: [{ trackId: 'innuendo' }] } },
    });

    const rename = (name: string) => write(catalog, 'updatePlaylist', { id, name });
    const shownName = `client.playlists().find(({ id }) => id === '${id}').name`;
    await afterTheSecondSync();
    await leaveAndReturn(() => rename('Missed'));
    await shows(shownName).toBe('Missed');
    await afterTheSecondSync();
    await rename('Heard');
    await shows(shownName).toBe('Heard');
  });
});

/** A client syncs again two seconds after it connects. From then on, only an event or a reconnection brings a change. */
function afterTheSecondSync() {
  return new Promise((resolve) => setTimeout(resolve, 3000));
}
