import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { clientAliases, SHOW_LIKES, writeExamples } from '../clients/examples.js';
import { command } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { freshProfile, serveApp, startServer } from './browser.js';

/** The manual's examples, with a script that uses them, beside a running server. */
async function startApp(script: string) {
  const { api, editor, outputs, outputsFile, origin } = await startServer();
  const folder = scratchFolder();
  writeExamples(folder, outputs);
  expect((await command('config', `${folder}/amplify_outputs.json`, '--outputs', outputsFile)).code).toBe(0);
  return {
    editor,
    origin,
    url: await serveApp(folder, script, { alias: clientAliases(folder), nodePaths: [resolve('node_modules')] }),
    profile: await freshProfile(),
    write: (field: string, input: string) => api.request(`mutation { ${field}(input: { ${input} }) { id } }`),
  };
}

const NEW_TRACK = 'artistId: "glass-ferry", title: "Night Bus", duration: 1';

it('the first app shows its like and then one from elsewhere, with no certificate step', async () => {
  const { url, profile, editor } = await startApp(SHOW_LIKES);
  const page = await profile.openTab(url);
  await page.getByText('Fog Signal').waitFor();
  await editor.request('mutation { like(kind: TRACK, ids: ["glass-ferry-4"]) { itemId } }');
  await page.getByText('Deck Lights').waitFor();
  profile.expectNoComplaints();
});

it('useCatalog renders a component again only when its selection changes', async () => {
  const { url, profile, write } = await startApp(`
    import { useCatalog } from 'appsync-music-catalog-client/react';
    import { StrictMode, useEffect, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    import { catalog } from './catalog.js';

    window.renders = 0;
    function Titles() {
      const [id, setId] = useState('norrsken-atta');
      const { titles } = useCatalog(catalog, () => ({ titles: catalog.tracks(id).map(({ title }) => title).sort() }));
      useEffect(() => void window.renders++);
      return <button onClick={() => setId('cafe-meridien')}>{titles.join()}</button>;
    }
    const Album = ({ id }) => useCatalog(catalog, () => catalog.albumTracks(id)).map(({ id, title }) => <p key={id}>{title}</p>);
    const Count = () => <h1>{useCatalog(catalog, () => new Set(catalog.artists())).size} artists</h1>;
    createRoot(document.body.appendChild(document.createElement('div'))).render(
      <StrictMode><Album id="timetables" /><Titles /><Count /></StrictMode>,
    );`);
  const page = await profile.openTab(url);
  const renders = () => page.evaluate('window.renders') as Promise<number>;
  for (const text of ['Fog Signal', 'Morgonfrost', '4 artists']) await page.getByText(text).waitFor();
  const before = await renders();

  await write('updateTrack', 'id: "norrsken-atta-2", duration: 1');
  await write('updateTrack', 'id: "glass-ferry-2", title: "Fog Horn"');
  await page.getByText('Fog Horn').waitFor();
  expect(await renders()).toBe(before);

  await write('updateTrack', 'id: "norrsken-atta-2", title: "Rimfrost"');
  await page.getByText('Rimfrost').click();
  await page.getByText('Sundial Rhapsody').waitFor();
  expect(await renders()).toBe(before + 2);
  profile.expectNoComplaints();
});

it('Amplify subscribes once the https address has been opened and its warning accepted', async () => {
  const { url, origin, profile, write } = await startApp("import './amplify-example.js';");
  const page = await profile.context.newPage();
  await expect(page.goto(origin.replace('http', 'https'))).rejects.toThrow('ERR_CERT_AUTHORITY_INVALID');
  await page.locator('#details-button').click();
  await page.locator('#proceed-link').click();
  await page.getByLabel('Call as').waitFor();

  const printed: string[] = [];
  page.on('console', (message) => printed.push(message.text()));
  await page.goto(url);
  // The example does not say when it has subscribed, so tracks are added until it has heard of one.
  const addTrack = () => write('createTrack', NEW_TRACK).then(() => printed);
  await expect.poll(addTrack, { timeout: 30_000, interval: 200 }).toContain('Amplify heard of Night Bus');
});
