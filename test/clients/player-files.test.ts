import { expect, it } from 'vitest';
import { editorConfig } from '../../lib/cli/serve/welcome.js';
import { useCatalog } from '../support/catalog.js';

const catalog = useCatalog('all');

/** A request from another device cannot be made on loopback, so this hands the pages' server one. */
async function askFromPhone(path: string, host = '127.0.0.1:4000') {
  const { editor } = catalog.runtime;
  editor.config = editorConfig(catalog.runtime, catalog.outputs);
  const request = { headers: { host }, socket: { remoteAddress: '192.0.2.2', localAddress: '192.0.2.1' } };
  let body = '';
  const response = { writeHead: () => ({ end: (content: unknown) => (body = String(content)) }) };
  await editor.serve(path, request as any, response as any);
  return body;
}

it('gives another device the player, and nothing that holds a secret', async () => {
  expect(await askFromPhone('/player')).toContain('"/player/main.js"');
  const config = await askFromPhone('/player/amplify_outputs.json');
  const { ApiKey, LocalPassword, EditorToken, ReaderToken, SecretAccessKey } = catalog.outputs;
  expect(config).toContain(ApiKey);
  for (const secret of [LocalPassword, EditorToken, ReaderToken, SecretAccessKey]) expect(config).not.toContain(secret);

  for (const path of ['', '/example/settings.json', '/player/local-account.json'])
    await expect(askFromPhone(path)).rejects.toMatchObject({ status: 403 });
  await expect(askFromPhone('/player/amplify_outputs.json', 'example.com')).rejects.toMatchObject({ status: 403 });
});
