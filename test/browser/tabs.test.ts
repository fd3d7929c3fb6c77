import type { Page } from 'playwright-core';
import { beforeAll, beforeEach, expect, it } from 'vitest';
import { addQueen, artist, stored, write } from '../client/support.js';
import { useCatalog } from '../support/catalog.js';
import { freshProfile, serveApp } from './browser.js';

// In each page: the library, the open catalog, and what its listener last saw.
declare const client: typeof import('../../lib/client/index.js');
declare const tab: import('../../lib/client/index.js').OfflineCatalog;
declare const listener: import('../../lib/client/index.js').Listener;
declare const errors: any[];
declare const heard: { artists: string[] };

const catalog = useCatalog('all');
let url: string;

beforeAll(() => addQueen(catalog));
beforeEach(async () => {
  url = await serveApp(process.cwd(), `import * as client from './lib/client/index.ts'; window.client = client;`);
});

/** Opens a catalog that has no network. */
function open(page: Page, store: string) {
  return page.evaluate(async (store) => {
    const send = () => Promise.reject(new Error('No network.'));
    const tab = await client.OfflineCatalog.open({
      send,
      store: store === 'IndexedDB' ? client.indexedDbStore() : localStorage,
    });
    const heard = { artists: [] as string[] };
    tab.onChange(() => (heard.artists = tab.artists().map(({ id }) => id)));
    Object.assign(window, { tab, heard });
  }, store);
}

async function connect(page: Page) {
  const { GraphqlUrl, EditorToken } = catalog.outputs;
  await page.evaluate(
    async ([url, token]) =>
      void Object.assign(window, { tab: await client.connect({ data: { url: url! } }, { token }) }),
    [GraphqlUrl, EditorToken],
  );
}

const storedKeys = (page: Page) =>
  page.evaluate(() => client.indexedDbStore().withTransaction((store: any) => store.getAllKeys()));

const isLive = () => tab.status().connected && tab.status().syncedAt;

it.each([
  ['localStorage', 'with', 150],
  ['localStorage', 'without', 10],
  ['IndexedDB', 'with', 60],
  ['IndexedDB', 'without', 60],
])('loses no edit of two tabs that race on %s %s Web Locks', async (store, locks, rounds) => {
  const profile = await freshProfile();
  if (locks === 'without') await profile.context.addInitScript(() => delete (Navigator.prototype as any).locks);
  const pages = [await profile.openTab(url), await profile.openTab(url)];
  await Promise.all(pages.map((page) => open(page, store)));

  const race = (page: Page, side: number) =>
    page.evaluate(
      async (events) => {
        for (const onArtistCreated of events) {
          await tab.receive({ onArtistCreated });
          await tab.createArtist({ name: 'Edited' });
        }
      },
      Array.from({ length: rounds }, (_, round) => artist(side * rounds + round)),
    );
  await Promise.all(pages.map(race));

  for (const page of pages) await page.waitForFunction((count) => heard.artists.length === count, rounds * 4);
  const third = await profile.openTab(url);
  await open(third, store);
  expect(await third.evaluate(() => [tab.pending().length, tab.artists().length])).toEqual([rounds * 2, rounds * 4]);

  await third.evaluate(() => tab.clear());
  for (const page of pages) await page.waitForFunction(() => heard.artists.length === 0);
  await third.waitForFunction(() => localStorage.length === 0);
  expect(await storedKeys(third)).toEqual([]);
  profile.expectNoComplaints();
});

it('shares offline edits between connected tabs, keeps them over a closed tab, and sends each once', async () => {
  const profile = await freshProfile();
  const [first, second] = [await profile.openTab(url), await profile.openTab(url)];
  for (const page of [first, second]) await connect(page);
  for (const page of [first, second]) await page.waitForFunction(isLive);
  const mutations: string[] = [];
  profile.context.on('response', (response) => {
    const body = response.request().postData();
    if (body?.includes('mutation')) mutations.push(JSON.parse(body).variables.input.id);
  });

  await profile.context.setOffline(true);
  for (const page of [first, second]) await page.waitForFunction(() => !tab.status().connected);
  await first.evaluate(() => tab.createAlbum({ id: 'hits', title: 'Hits', artistId: 'queen' }));
  await second.waitForFunction(() => tab.album('hits'));
  await second.evaluate(() => tab.updateTrack('innuendo', { albumId: 'hits' }));
  await first.waitForFunction(() => tab.albumTracks('hits').length === 1);
  await first.close();
  await write(catalog, 'updateArtist', { id: 'queen', bio: 'From London' });

  await profile.context.setOffline(false);
  await second.waitForFunction(() => tab.pending().length === 0 && tab.artist('queen')!.bio && tab.status().connected);
  expect(await stored(catalog, 'Track', 'innuendo')).toMatchObject({ album: 'Hits', version: 2 });
  expect(mutations).toEqual(['hits', 'innuendo']);

  await second.evaluate(() => tab.close());
  await expect.poll(() => second.evaluate(async () => (await navigator.locks.query()).held)).toEqual([]);
  await second.reload();
  await profile.context.setOffline(true);
  await connect(second);
  expect(await second.evaluate(() => tab.track('innuendo')?.album)).toBe('Hits');
});

it("shares a listener's library between tabs, tells of an edit that cleared site data took, and signs out in both", async () => {
  const profile = await freshProfile();
  const pages = [await profile.openTab(url), await profile.openTab(url)];
  const [first, second] = pages;
  for (const page of pages) {
    await page.evaluate(
      async ([url, token]) => {
        const errors: Error[] = [];
        const options = { token, onError: (error: Error) => errors.push(error) };
        Object.assign(window, { errors, listener: await client.connectListener({ data: { url: url! } }, options) });
      },
      [catalog.outputs.GraphqlUrl, catalog.outputs.ReaderToken],
    );
  }
  const inBoth = (condition: () => unknown) => Promise.all(pages.map((page) => page.waitForFunction(condition)));
  const editOffline = async (edit: () => unknown) => {
    await inBoth(() => listener.status().connected && listener.status().syncedAt);
    await profile.context.setOffline(true);
    await inBoth(() => !listener.status().connected);
    await first.evaluate(edit);
    await inBoth(() => listener.pending().length === 1);
  };
  await editOffline(() => listener.like('Track', 'innuendo'));
  await profile.context.setOffline(false);
  await inBoth(() => listener.pending().length === 0 && listener.likes('Track')[0]?.item?.title === 'Innuendo');

  await editOffline(() => listener.createPlaylist({ name: 'Unsent' }));
  const devTools = await profile.context.newCDPSession(first);
  await devTools.send('Storage.clearDataForOrigin', { origin: new URL(url).origin, storageTypes: 'all' });
  await inBoth(() => errors[0]?.errorInfo.edits[0].values.name === 'Unsent');
  await profile.context.setOffline(false);
  await inBoth(() => listener.isLiked('Track', 'innuendo'));

  await second.evaluate(() => listener.signOut());
  await inBoth(() => listener.status().listenerId === null);
  expect(await storedKeys(first)).toEqual([]);
});

it('drains its queue when localStorage is full to the last character', async () => {
  const page = await (await freshProfile()).openTab(url);
  const left = await page.evaluate(
    async ([url, authorization]) => {
      let isOnline = false;
      const send = async (query: string, variables: object) => {
        if (!isOnline) throw new Error('No network.');
        const init = { method: 'POST', headers: { authorization }, body: JSON.stringify({ query, variables }) };
        return (await fetch(url, init)).json();
      };
      const tab = await client.OfflineCatalog.open({ send, store: localStorage });
      for (const id of ['one', 'two', 'three']) await tab.createArtist({ id, name: id });
      for (let size = 2 ** 22, filler = ''; size >= 1;) {
        try {
          localStorage.setItem('filler', filler + 'x'.repeat(size));
          filler += 'x'.repeat(size);
        } catch {
          size /= 2;
        }
      }
      isOnline = true;
      await tab.sync().catch(() => {});
      return [...tab.pending(), ...(await client.OfflineCatalog.open({ send, store: localStorage })).pending()];
    },
    [catalog.outputs.GraphqlUrl, catalog.outputs.EditorToken!],
  );
  expect(left).toEqual([]);
  expect(await stored(catalog, 'Artist', 'three')).toMatchObject({ version: 1 });
});
