import { get } from 'node:http';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { follow, freshProfile, press, SCREENSHOTS, sees, startServer, titles } from './browser.js';

async function edit(page: Page, title: string, field: string, value: string) {
  await press(page, `Edit ${title}`);
  await page.getByLabel(field, { exact: true }).fill(value);
  await press(page, 'Save');
}

it('browses and searches, by keyboard and at the width of a phone', async () => {
  const { origin, api } = await startServer();
  const profile = await freshProfile({ viewport: { width: 360, height: 720 } });
  const page = await profile.openTab(`${origin}/example`);
  await follow(page, 'Artists');
  await follow(page, 'Glass Ferry');
  await follow(page, 'Timetables');
  await sees(page, '2019');
  expect(await titles(page)).toEqual(['Last Boat Out', 'Fog Signal', "Don't Wake the Harbour", 'Deck Lights']);
  await sees(page, 'Glass Ferry feat. Norrsken Åtta');
  await follow(page, 'Genres');
  await follow(page, 'Jazz');
  await expect.poll(() => titles(page)).toEqual(['Été Indigo', 'Short Shadows', 'Sundial Rhapsody']);

  await page.getByRole('searchbox').fill('gravel kites harbuor');
  await expect.poll(() => titles(page)).toEqual(['Harbour Road']);
  // Past the network switch and the artist's link, to the track's button.
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('dialog').waitFor();
  const title = `<img src=x> Harbour ${'o'.repeat(80)}`;
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(title);
  await page.keyboard.press('Enter');
  await expect.poll(() => titles(page)).toEqual([title]);
  const stored = () => api.request('{ getTrack(id: "the-gravel-kites-3") { title } }');
  await expect.poll(stored, { timeout: 30_000 }).toEqual({ getTrack: { title } });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);

  await edit(page, title, 'Release date', 'soon');
  await page.getByRole('alert').getByText('releaseDate').waitFor();
  profile.expectNoComplaints();
});

it("shows another tab's change, works offline, merges, and settles a conflict either way", async () => {
  const { origin } = await startServer();
  const profile = await freshProfile({ viewport: { width: 1200, height: 760 } });
  const open = async (device: number) => {
    const page = await profile.openTab(`${origin}/example`);
    await sees(page, `Device ${device} · Live`);
    await follow(page, 'Timetables');
    return page;
  };
  const [here, there] = [await open(1), await open(2)];
  await edit(there, 'Last Boat Out', 'Title', 'Last Ferry Out');
  await sees(here, 'Last Ferry Out');

  await press(here, 'Go offline');
  await edit(here, 'Last Ferry Out', 'Genre', 'Ambient');
  await edit(here, 'Fog Signal', 'Title', 'Fog Horn');
  await edit(here, 'Deck Lights', 'Title', 'Deck Chairs');
  await sees(here, 'Offline · 3 to send');
  await here.reload();
  await sees(here, 'Device 1 · Offline · 3 to send');
  await edit(there, 'Last Ferry Out', 'Title', 'Last Boat Out');
  await edit(there, 'Fog Signal', 'Title', 'Fog Bell');
  await edit(there, 'Deck Lights', 'Title', 'Mast Lights');
  await sees(there, 'Mast Lights');
  await sees(there, /Live$/);

  await press(here, 'Go online');
  await sees(there, 'Ambient');
  const conflict = (text: string) => here.getByRole('alert').filter({ hasText: text });
  await conflict('yours is Deck Chairs, theirs is Mast Lights').getByText('Keep theirs').click();
  await sees(here, /Live$/);
  if (SCREENSHOTS) await here.screenshot({ path: `${SCREENSHOTS}/example.png`, animations: 'disabled' });
  await conflict('yours is Fog Horn, theirs is Fog Bell').getByText('Keep mine').click();
  await sees(there, 'Fog Horn');
  for (const page of [here, there])
    expect(await titles(page)).toEqual(['Last Boat Out', 'Fog Horn', "Don't Wake the Harbour", 'Mast Lights']);
  profile.expectNoComplaints();
});

it('does not overwrite what someone saved while the form was open', async () => {
  const { origin, api } = await startServer();
  const profile = await freshProfile();
  const page = await profile.openTab(`${origin}/example#albums=timetables`);
  const stored = async () => (await api.request('{ getTrack(id: "glass-ferry-2") { title genre } }')).getTrack;
  async function saveAfterTheirs(title: string, theirTitle: string, field: string, value: string) {
    await press(page, `Edit ${title}`);
    await api.request(`mutation { updateTrack(input: { id: "glass-ferry-2", title: "${theirTitle}" }) { id } }`);
    await sees(page, theirTitle);
    await page.getByLabel(field, { exact: true }).fill(value);
    await press(page, 'Save');
  }

  await saveAfterTheirs('Fog Signal', 'Fog Bell', 'Title', 'Fog Horn');
  await sees(page, 'yours is Fog Horn, theirs is Fog Bell');
  expect(await stored()).toMatchObject({ title: 'Fog Bell' });
  await press(page, 'Keep mine');
  await expect.poll(stored, { timeout: 30_000 }).toMatchObject({ title: 'Fog Horn' });

  await saveAfterTheirs('Fog Horn', 'Fog Bank', 'Genre', 'Ambient');
  await expect.poll(stored, { timeout: 30_000 }).toEqual({ title: 'Fog Bank', genre: 'Ambient' });
  expect(await page.getByRole('alert').count()).toBe(0);
  profile.expectNoComplaints();
});

it("keeps the editor's token from other origins and host names", async () => {
  const url = `${(await startServer()).origin}/example/settings.json`;
  const ask = (headers: Record<string, string>) =>
    new Promise<any>((resolve) => get(url, { headers }, (response) => resolve(response.resume())));
  expect((await ask({ host: 'example.com' })).statusCode).toBe(403);
  const { headers } = await ask({ origin: 'http://example.com' });
  expect([headers['access-control-allow-origin'], headers['cross-origin-resource-policy']]).toEqual([
    undefined,
    'same-origin',
  ]);
});
