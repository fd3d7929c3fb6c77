import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { projectCopy } from '../support/project-copy.js';
import { scratchFolder } from '../support/scratch.js';
import { spawnServer } from '../support/server-process.js';
import { DOMAIN } from './synthesize.js';

const context = {
  ...JSON.parse(readFileSync('cdk.json', 'utf8')).context,
  ...DOMAIN,
  protect: true,
  guestAccess: true,
  userPoolId: 'eu-west-1_AbC',
  pinClient: ['web'],
  rateLimit: 500,
  rateLimitSecretGeneration: 2,
  media: true,
  tracing: true,
  alarmEmail: 'ops@example.com',
  existingTables: {
    artists: 'OldArtists',
    albums: 'OldAlbums',
    tracks: 'OldTracks',
    search: 'OldSearch',
    partnerTokens: 'OldTokens',
  },
};

it("with every option, the app passes cdk-nag and CloudFormation's validator", async () => {
  const outdir = scratchFolder();
  const env = {
    ...process.env,
    CDK_VALIDATION: undefined,
    CDK_OUTDIR: outdir,
    CDK_CONTEXT_JSON: JSON.stringify(context),
  };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'bin/app.ts'], { env });
  expect(stdout + stderr).toBe('');
  const { artifacts } = JSON.parse(readFileSync(join(outdir, 'manifest.json'), 'utf8'));
  expect(artifacts.MusicCatalog.properties.terminationProtection).toBe(true);
});

it('with every option in cdk.json, npm start serves the sample from tables of its own', async () => {
  const { root, write } = projectCopy();
  write('cdk.json', JSON.stringify({ context }));
  const data = scratchFolder();
  const { api } = await spawnServer(['--port', '0', '--data', data], { cwd: root }).ready();
  expect(await api.request('{ getArtist(id: "glass-ferry") { name } }')).toEqual({
    getArtist: { name: 'Glass Ferry' },
  });
  expect(JSON.parse(readFileSync(join(data, 'outputs.json'), 'utf8')).MusicCatalog).toMatchObject({
    CustomGraphqlUrl: 'https://api.example.com/graphql',
    PartnerTokensTable: expect.stringContaining('CatalogTablesPartnerTokens'),
  });
});
