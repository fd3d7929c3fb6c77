import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { freshProfile, holds, startServer } from './browser.js';

const shows = (page: Page, selector: string, text: string) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor();

async function pressRun(page: Page, operation: string, expected: string) {
  await shows(page, '.graphiql-query-editor', operation);
  await page.locator('.graphiql-execute-button').click();
  await shows(page, '.result-window', expected);
}

async function run(page: Page, tab: string, expected: string) {
  await page.locator('.graphiql-tab-button', { hasText: tab }).click();
  await pressRun(page, tab, expected);
}

it('takes a newcomer through the walkthrough in two tabs, switches callers and shows the docs', async () => {
  const { origin, api } = await startServer();
  // Someone who has tried the manual's first example has its artist already.
  await api.request(/```graphql\n([^`]+)/.exec(readFileSync('docs/api.md', 'utf8'))![1]);
  const profile = await freshProfile({ viewport: { width: 1440, height: 640 } });

  const listener = await profile.openTab(origin);
  await pressRun(listener, 'CreateArtist', '"name": "The Paper Lanterns"');
  await run(listener, 'OnTrackCreated', 'Waiting for events');
  const writer = await profile.openTab(origin);
  await run(writer, 'CreateTrack', 'Towpath March');
  await shows(listener, '.result-window', '"genre": "Brass"');
  await run(writer, 'ReadBack', 'getTracksByArtist');
  await run(writer, 'ReadAlbum', 'Norrsken Åtta');
  await run(writer, 'MakePlaylist', 'Last Boat Out');

  for (const caller of ['Reader', 'API key']) {
    await writer.getByLabel('Call as').selectOption(caller);
    await run(writer, 'CreateTrack', 'Not Authorized to access createTrack');
    await run(
      writer,
      'MakePlaylist',
      caller === 'Reader' ? 'Last Boat Out' : 'Not Authorized to access createPlaylist',
    );
    await run(writer, 'ReadBack', 'Towpath March');
  }
  expect(await writer.locator('.graphiql-tab-button').count()).toBe(6);

  await listener.getByLabel('Show Documentation Explorer').click();
  await listener
    .locator('.graphiql-doc-explorer-type-name', { hasText: /^Track$/ })
    .first()
    .click();
  await shows(listener, '.graphiql-doc-explorer', 'In seconds; 0 when unknown.');
  // SCREENSHOTS=docs renews the README's pictures.
  if (process.env.SCREENSHOTS) await listener.screenshot({ path: `${process.env.SCREENSHOTS}/query-editor.png` });
  profile.expectNoComplaints();
});

it('runs the first tab after a reload, adds a tab that an earlier release lacked, and says why a subscription is refused', async () => {
  const profile = await freshProfile();
  const page = await profile.openTab((await startServer()).origin);
  await shows(page, '.graphiql-query-editor', 'CreateArtist');
  await page.reload();
  await pressRun(page, 'CreateArtist', '"name": "The Paper Lanterns"');
  expect(await page.locator('.graphiql-tab-button').count()).toBe(6);

  // What a release with five tabs leaves in the browser.
  await holds(page, "!!localStorage['graphiql:tabState']");
  await page.addInitScript(`
    const state = JSON.parse(localStorage['graphiql:tabState']);
    localStorage['graphiql:tabState'] = JSON.stringify({ ...state, tabs: state.tabs.slice(0, 5) });
    delete localStorage.offeredTabs;`);
  await page.reload();
  await run(page, 'MakePlaylist', 'Last Boat Out');
  expect(await page.locator('.graphiql-tab-button').count()).toBe(6);

  await page.locator('.graphiql-query-editor .CodeMirror').click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText('subscription { onTrackCreated { tempo } }');
  await pressRun(page, 'tempo', 'FieldUndefined');
});
