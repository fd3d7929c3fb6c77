import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSchema } from 'graphql';
import { expect, it } from 'vitest';
import { freshProfile, holds } from '../browser/browser.js';
import { spawnServer } from '../support/server-process.js';
import { compile, copyWorkingTree, run, useScratchFolder } from './support.js';

const scratch = useScratchFolder();

async function tarball() {
  const printed = await run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch);
  return join(scratch, printed.trim().split('\n').at(-1)!);
}

async function gitUrl() {
  const repository = join(scratch, 'repository');
  await copyWorkingTree(repository);
  await run(repository, 'git', 'init');
  await run(repository, 'git', 'add', '.');
  await run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Test');
  return `git+${pathToFileURL(repository).href}`;
}

const APP = `
import { App, Stack } from 'aws-cdk-lib';
import { MusicCatalog, type MusicCatalogProps } from 'appsync-music-catalog';
import * as client from 'appsync-music-catalog/client';
import { search } from 'appsync-music-catalog/operations';
import type { useCatalog } from 'appsync-music-catalog/react';
import type { CreateAlbumInput } from 'appsync-music-catalog/schema';

export const album: CreateAlbumInput = { title: 'Typed' };
export type Catalog = Parameters<typeof useCatalog>[0];

const app = new App({ outdir: 'cdk.out' });
const stack = new Stack(app, 'Own');
const props: MusicCatalogProps = { apiKey: false };
new MusicCatalog(stack, 'First');
new MusicCatalog(stack, 'Second', props);
app.synth();
console.log(Object.keys(client).join(), search);
`;

it.each([
  ['npm pack', tarball, 'module'],
  ['a git URL', gitUrl, 'commonjs'],
])(
  'installed from %s, the package serves, imports, and synthesizes in a TypeScript app',
  { timeout: 900_000 },
  async (_, source, type) => {
    const cwd = join(scratch, type);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, type }));
    await run(cwd, 'npm', 'install', '--prefer-offline', await source());

    const binary = join(cwd, 'node_modules/.bin/music-catalog');
    const server = spawnServer(['--port', '0', '--data', join(cwd, '.catalog')], { cwd, program: [binary] });
    const { outputs, api } = await server.ready();
    const apps = ['/example', '/player'].flatMap((app) => [app, `${app}/main.js`, `${app}/style.css`]);
    for (const path of ['/', '/editor/graphiql.js', '/editor/page.js', ...apps])
      expect((await fetch(new URL(path, outputs.GraphqlUrl))).status).toBe(200);
    const profile = await freshProfile();
    const player = await profile.openTab(new URL('/player', outputs.GraphqlUrl).href);
    await player.getByRole('link', { name: 'Timetables' }).click();
    await player.getByRole('button', { name: 'Play Fog Signal' }).click();
    await holds(player, 'document.querySelector("audio").currentTime > 0');
    profile.expectNoComplaints();
    await player.close();

    await run(cwd, binary, 'verify');
    writeFileSync(join(cwd, 'tracks.csv'), 'title,artist,duration\nPacked,Glass Ferry,3:05\n');
    await run(cwd, binary, 'import', 'tracks.csv');
    const authorization = (await run(cwd, binary, 'token', 'create', 'partner')).trim();
    const body = JSON.stringify({ query: '{ search(text: "packed") { ... on Track { duration } } }' });
    const response = await fetch(outputs.GraphqlUrl, { method: 'POST', headers: { authorization }, body });
    expect(await response.json()).toEqual({ data: { search: [{ duration: 185 }] } });
    // Only the search function forgives a slip.
    const slip = await api.request('{ search(text: "glass ferry pakced") { ... on Track { title } } }');
    expect(slip).toEqual({ search: [{ title: 'Packed' }] });
    await run(cwd, binary, 'config', 'amplify_outputs.json');
    expect(await server.stop()).toBe(0);

    writeFileSync(join(cwd, 'app.ts'), APP);
    await compile(cwd, 'app.ts', '--skipLibCheck');
    expect(await run(cwd, process.execPath, 'app.js')).toMatch(/OfflineCatalog.* query Search/);
    expect(
      readFileSync(join(cwd, 'cdk.out/Own.template.json'), 'utf8').match(/AWS::AppSync::GraphQLApi/g),
    ).toHaveLength(2);
    const schemaFile = createRequire(join(cwd, 'app.js')).resolve('appsync-music-catalog/standard-schema.graphql');
    expect(buildSchema(readFileSync(schemaFile, 'utf8')).getType('Album')).toBeDefined();
  },
);
