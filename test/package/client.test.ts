import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSchema, validateSchema } from 'graphql';
import { expect, it } from 'vitest';
import { freshProfile, serveApp } from '../browser/browser.js';
import { pageBlocks, SHOW_LIKES, writeExamples } from '../clients/examples.js';
import { spawnServer } from '../support/server-process.js';
import { compile, copyWorkingTree, run, useScratchFolder } from './support.js';

const scratch = useScratchFolder();
const [INSTALL, , GENERATE_TYPES] = pageBlocks('sh');

const TYPED_APP = `
import { connect, connectListener } from 'appsync-music-catalog-client';
import { search } from 'appsync-music-catalog-client/operations';
import { useCatalog } from 'appsync-music-catalog-client/react';
import type { CreateTrackInput } from 'appsync-music-catalog-client/schema';
import config from './amplify_outputs.json' with { type: 'json' };
import type { SearchQuery } from './API.js';

const catalog = await connect(config);
export const useTitle = (): string | undefined => useCatalog(catalog, (read) => read.track('id')?.title);
const listener = await connectListener(config);
const [found] = (await listener.query<SearchQuery>(search, { text: 'fog' })).search ?? [];
export const artist: string = found.__typename === 'Track' ? found.trackArtist.name : '';
// @ts-expect-error A track needs an artist.
export const input: CreateTrackInput = { title: 'Alone', duration: 1 };
`;

function bytesIn(folder: string) {
  const entries = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return entries.reduce((sum, entry) => sum + statSync(join(folder, entry)).size, 0);
}

it(
  "the manual's commands install a light client that runs in a browser and has types",
  { timeout: 900_000 },
  async () => {
    const [checkout, app] = [join(scratch, 'appsync-music-catalog'), join(scratch, 'my app')];
    await copyWorkingTree(checkout);
    symlinkSync(resolve('node_modules'), join(checkout, 'node_modules'));
    const { outputs } = await spawnServer(['--port', '0', '--data', join(checkout, '.catalog')], {
      cwd: checkout,
    }).ready();
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    // The checkout shares this project's node_modules, which it must not install anew.
    await run(app, 'bash', '-ec', `export npm_config_prefer_offline=true npm_config_ignore_scripts=true\n${INSTALL}`);

    const installed = readdirSync(join(app, 'node_modules')).filter((name) => !name.startsWith('.'));
    expect(installed).toEqual(['appsync-music-catalog-client']);
    expect(bytesIn(join(app, 'node_modules'))).toBeLessThan(1_000_000);
    const script = "console.log(typeof (await import('appsync-music-catalog-client')).connect)";
    expect(await run(app, process.execPath, '--input-type=module', '--eval', script)).toBe('function\n');

    await run(app, 'npm', 'install', '--prefer-offline', 'react@19', 'react-dom@19');
    writeExamples(app, outputs);
    const profile = await freshProfile();
    await (await profile.openTab(await serveApp(app, SHOW_LIKES))).getByText('Fog Signal').waitFor();
    profile.expectNoComplaints();

    const schemaFile = join(app, 'node_modules/appsync-music-catalog-client/standard-schema.graphql');
    expect(validateSchema(buildSchema(readFileSync(schemaFile, 'utf8')))).toEqual([]);
    await run(app, 'bash', '-ec', `export npm_config_prefer_offline=true\n${GENERATE_TYPES}`);
    const swift = readFileSync(join(app, 'API.swift'), 'utf8');
    for (const name of [
      'SearchQuery',
      'NodeQuery',
      'ListLikesQuery',
      'AddToPlaylistMutation',
      'OnTrackCreatedSubscription',
    ])
      expect(swift).toContain(`public final class ${name}:`);
    writeFileSync(join(app, 'typed.ts'), TYPED_APP);
    expect(await compile(app, 'typed.ts', '--noEmit', '--resolveJsonModule')).toBe('');
  },
);
