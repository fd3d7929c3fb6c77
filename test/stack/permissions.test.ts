import { expect, it, onTestFinished } from 'vitest';
import { withHeaders } from '../../lib/cli/api-client.js';
import { startCatalog } from '../support/catalog.js';
import { command } from '../support/command.js';
import { operationsOn } from '../support/operations.js';

it('every operation runs under the policies, which grant nothing that is never used (aws-cdk#14687)', async () => {
  const decisions: any[] = [];
  const catalog = await startCatalog({ hooks: { onAccess: (decision) => decisions.push(decision) } });
  onTestFinished(() => catalog.stop());
  const { write, addArtist, addAlbum, addTrack, search } = operationsOn(catalog);
  const run = (...args: string[]) => command(...args, '--outputs', catalog.outputsFile);

  expect(await run('verify')).toMatchObject({ code: 0 });
  await addArtist();
  await addAlbum('lp', { artistId: 'a' });
  await addTrack('t', { albumId: 'lp' });
  await write('updateAlbum', { id: 'lp', artistId: 'a', title: 'New' });
  await write('updateArtist', { id: 'a', bio: 'B' });
  const partner = withHeaders({ authorization: (await run('token', 'create', 'p')).stdout });
  await catalog.data(
    '{ getTrack(id: "t") { id } node(id: "a") { id } listArtists { nextToken } listTracks { nextToken } listAlbums { nextToken } getAlbum(id: "lp") { tracks { id } artist { albums { id } } } sync { albums { id } } getTracksByGenre(genre: "g") { id } }',
    {},
    partner,
  );
  await addTrack('wick', { albumId: 'lp', title: 'Wick' });
  await write('updateAlbum', { id: 'lp', title: 'Low Tide Maps' });
  await search('low tide maps wcik');
  await write('deleteAlbum', { id: 'lp' });
  await run('erase-library', '00000000-0000-0000-0000-000000000000');
  await run('token', 'list');
  await run('token', 'revoke', 'p');

  // `verify` tries to forge one event.
  expect(decisions.filter(({ isAllowed }) => !isAllowed)).toMatchObject([
    { roleArn: expect.stringContaining('Operator'), resource: expect.stringContaining('/publish') },
  ]);
  const granted = [...catalog.runtime.api.definition.roles].flatMap(([roleArn, statements]) =>
    statements.flatMap(({ Action, Resource }) =>
      [Action!].flat().flatMap((action) => [Resource!].flat().map((resource) => ({ roleArn, action, resource }))),
    ),
  );
  // Logging is not emulated, and the operator has all of grantWrite.
  const checked = granted.filter(
    ({ roleArn, action }) =>
      !action.startsWith('logs:') && !(roleArn.includes('Operator') && action === 'appsync:GraphQL'),
  );
  const unused = checked.filter(
    (grant) =>
      !decisions.some(
        ({ roleArn, action, resource }) =>
          roleArn === grant.roleArn &&
          action === grant.action &&
          new RegExp(`^${grant.resource.replace('*', '.*')}$`).test(resource),
      ),
  );
  expect(checked.length).toBeGreaterThan(20);
  expect(unused).toEqual([]);
});
